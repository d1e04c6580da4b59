/* target: aarch64 */
    .arch armv8-a
    .file "programs/continuations.sc"
    .file 1 "programs/continuations.sc"
    .text

    .p2align 4
    .type main.Point, %function
main.Point:
    .cfi_startproc
    .loc 1 8    // mark().case { Point(n, k) =>
    str x2, [sp, #-16]
    ldr x5, [x0, #8]
    .loc 1 9    // println_i64(turn(n * 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
    str x5, [sp, #-24]
    ldr w7, [x0, #4]
    cbnz x7, .Lmain.Point.no.9
    .loc 1 8    // mark().case { Point(n, k) =>
    ldr x10, [x28, #16]
    add x12, x10, #8
    tst x12, #8184
    b.eq .Lmain.Point.no.4
    str x0, [x12, #-8]
    str x12, [x28, #16]
    b .Lmain.Point.join.10
.Lmain.Point.no.9:
    .loc 1 9    // println_i64(turn(n * 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
    ldr w17, [x0, #4]
    sub x17, x17, #1
    str w17, [x0, #4]
.Lmain.Point.join.10:
    mov x0, #9
    mul x0, x1, x0
    str x1, [sp, #-8]
    mov x13, #1
    mov x10, #2
    mov x7, #3
    mov x4, #4
    mov x1, #5
    mov x2, #6
    mov x3, #7
    mov x5, #8
    mov x6, #9
    mov x8, #10
    mov x9, #11
    mov x11, #12
    mov x12, #13
    .loc 1 5    // if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    cbz x0, .Lmain.Point.yes.19
.Lmain.Point.no.12:
    mov x19, #2
    mul x19, x13, x19
    cmp x0, #1
    b.eq .Lmain.Point.yes.18
    mov x21, #2
    mul x23, x10, x21
    cmp x0, #2
    b.eq .Lmain.Point.yes.17
    mov x26, #2
    mul x7, x7, x26
    cmp x0, #3
    b.eq .Lmain.Point.yes.16
    mov x10, #2
    mul x4, x4, x10
    sub x0, x0, #4
    mov x13, x1
    mov x10, x2
    mov x2, x8
    mov x8, x19
    mov x1, x6
    mov x6, x12
    mov x12, x4
    mov x4, x5
    mov x5, x11
    mov x11, x7
    mov x7, x3
    mov x3, x9
    mov x9, x23
    cbnz x0, .Lmain.Point.no.12
    b .Lmain.Point.yes.19
.Lmain.Point.yes.16:
    sub x0, x4, x7
    .loc 1 8    // mark().case { Point(n, k) =>
    b .Lmain.Point.returned.20
.Lmain.Point.yes.17:
    .loc 1 5    // if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    sub x0, x7, x23
    .loc 1 8    // mark().case { Point(n, k) =>
    b .Lmain.Point.returned.20
.Lmain.Point.yes.18:
    .loc 1 5    // if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    sub x0, x10, x19
    .loc 1 8    // mark().case { Point(n, k) =>
    b .Lmain.Point.returned.20
.Lmain.Point.yes.19:
    .loc 1 5    // if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    sub x0, x13, x12
.Lmain.Point.returned.20:
    .loc 1 9    // println_i64(turn(n * 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
    mov x1, #1
    str x30, [sp, #-32]!                ; .cfi_def_cfa_offset 32; .cfi_rel_offset x30, 0
    bl _print
    ldr x30, [sp], #32                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    .loc 1 10   // if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    ldr x1, [sp, #-8]
    ldr x5, [sp, #-24]
    cmp x1, x5
    b.ge .Lmain.Point.no.22
    add x1, x1, #1
    .loc 1 8    // mark().case { Point(n, k) =>
    ldr x2, [sp, #-16]
    ldr w17, [x2, #4]
    add x17, x17, #1
    str w17, [x2, #4]
    .loc 1 10   // if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    ldr w0, [x2]
    adrp x3, _shapes
    add x3, x3, :lo12:_shapes
    add x16, x3, x0
    ldr x3, [x16, #8]
    .loc 1 8    // mark().case { Point(n, k) =>
    mov x0, x2
    br x3
.Lmain.Point.no.22:
    ldr x2, [sp, #-16]
    ldr w3, [x2, #4]
    cbz x3, .Lmain.Point.yes.24
    ldr w17, [x2, #4]
    sub x17, x17, #1
    str w17, [x2, #4]
    .loc 1 10   // if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    mov x0, #9
    .loc 1 8    // mark().case { Point(n, k) =>
    b _finish
.Lmain.Point.no.4:
    and x19, x0, #-8192
    ldr x20, [x19]
    str x20, [x0]
    str x0, [x19]
    ldr x17, [x19, #24]
    add x17, x17, #1
    str x17, [x19, #24]
    cbnz x20, .Lmain.Point.join.10
    mov x15, x19
    str x30, [sp, #-32]!                ; .cfi_def_cfa_offset 32; .cfi_rel_offset x30, 0
    bl _reopen
    ldr x30, [sp], #32                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    b .Lmain.Point.join.10
.Lmain.Point.yes.24:
    mov x15, x2
    str x30, [sp, #-32]!                ; .cfi_def_cfa_offset 32; .cfi_rel_offset x30, 0
    bl _free
    ldr x30, [sp], #32                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    .loc 1 10   // if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    mov x0, #9
    .loc 1 8    // mark().case { Point(n, k) =>
    b _finish
    .cfi_endproc
    .size main.Point, . - main.Point

    .p2align 4
    .type main.goto, %function
main.goto:
    .cfi_startproc
    .loc 1 3    // def mark(): Point { label k { Point(0, k) } }
    adrp x16, _unwind_values
    ldr x0, [x16, :lo12:_unwind_values]
    adrp x16, _unwind_values+8
    ldr x2, [x16, :lo12:_unwind_values+8]
    ldr w6, [x0]
    adrp x8, _shapes
    add x8, x8, :lo12:_shapes
    add x16, x8, x6
    ldr x10, [x16, #8]
    mov x1, #0
    br x10
    .cfi_endproc
    .size main.goto, . - main.goto

    .p2align 4
    .type main.start, %function
main.start:
    .cfi_startproc
    .loc 1 7    // def main(times: i64): i64 {
    ldr x5, [x28, #16]
    tst x5, #8184
    b.eq .Lmain.start.no.3
.Lmain.start.join.4:
    ldr x12, [x5, #-8]
    sub x14, x5, #8
    str x14, [x28, #16]
    .loc 1 8    // mark().case { Point(n, k) =>
    str xzr, [x12]
    str x0, [x12, #8]
    .loc 1 3    // def mark(): Point { label k { Point(0, k) } }
    adrp x16, _unwind_values
    str x12, [x16, :lo12:_unwind_values]
    adrp x16, _unwind_values+8
    str x12, [x16, :lo12:_unwind_values+8]
    .loc 1 7    // def main(times: i64): i64 {
    ldr w17, [x12, #4]
    add x17, x17, #1
    str w17, [x12, #4]
    .loc 1 3    // def mark(): Point { label k { Point(0, k) } }
    adrp x22, main.goto
    add x22, x22, :lo12:main.goto
    adrp x16, _unwind_code
    str x22, [x16, :lo12:_unwind_code]
    mov x25, #1
    adrp x16, _unwind_target
    str x25, [x16, :lo12:_unwind_target]
    .loc 1 7    // def main(times: i64): i64 {
    adrp x16, _unwind_target
    ldr x0, [x16, :lo12:_unwind_target]
    cbnz x0, .Lmain.start.no.6
    mov x0, #0
    b _finish
.Lmain.start.no.3:
    mov x15, #16
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _refill
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    ldr x5, [x28, #16]
    b .Lmain.start.join.4
.Lmain.start.no.6:
    sub x1, sp, #16
    lsl x1, x1, #27
    cmp x0, x1
    b.ne .Lmain.start.others.13
.Lmain.start.landing.9:
    adrp x16, _unwind_target
    str xzr, [x16, :lo12:_unwind_target]
    adrp x16, _unwind_code
    ldr x0, [x16, :lo12:_unwind_code]
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    blr x0
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    mov x19, x0
    adrp x16, _unwind_target
    ldr x0, [x16, :lo12:_unwind_target]
    cbz x0, .Lmain.start.yes.14
    sub x1, sp, #16
    lsl x1, x1, #27
    cmp x0, x1
    b.eq .Lmain.start.landing.9
.Lmain.start.others.13:
    ret
.Lmain.start.yes.14:
    mov x0, x19
    b _finish
    .cfi_endproc
    .size main.start, . - main.start

    .p2align 4
    .type main, %function
main:
    .cfi_startproc
    .loc 1 7    // def main(times: i64): i64 {
    adrp x16, _arguments
    ldr x0, [x16, :lo12:_arguments]
    b main.start
    .cfi_endproc
    .size main, . - main

/* The runtime */
    .section .text.runtime,"ax",%progbits

    .p2align 4
    .type _boot, %function
_boot:
    .cfi_startproc
    str x0, [sp, #-8]
    str x30, [sp, #-48]!                ; .cfi_def_cfa_offset 48; .cfi_rel_offset x30, 0
    bl _start_output
    ldr x30, [sp], #48                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    ldr x21, [sp, #-8]
    ldr x4, [x21]
    adrp x16, _argument_count
    ldr x6, [x16, :lo12:_argument_count]
    add x8, x6, #1
    lsl x10, x6, #3
    str x10, [sp, #-24]
    cmp x4, x8
    b.eq .L_boot.read.3
    str x4, [sp, #-16]
    str x21, [sp, #-8]
    b .L_boot.refuse.8
.L_boot.read.3:
    str x4, [sp, #-16]
    mov x19, #0
    str x19, [sp, #-32]
    ldr x10, [sp, #-24]
    cmp x19, x10
    b.eq .L_boot.ready.12
.L_boot.parse.5:
    str x10, [sp, #-24]
    add x16, x21, x19
    ldr x0, [x16, #16]
    str x21, [sp, #-8]
    str x19, [sp, #-32]
    str x30, [sp, #-48]!                ; .cfi_def_cfa_offset 48; .cfi_rel_offset x30, 0
    bl _parse_integer
    ldr x30, [sp], #48                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    adrp x24, _arguments
    add x24, x24, :lo12:_arguments
    ldr x19, [sp, #-32]
    str x1, [x24, x19]
    add x19, x19, #8
    cbz x0, .L_boot.refuse.8
    ldr x10, [sp, #-24]
    ldr x21, [sp, #-8]
    cmp x19, x10
    b.ne .L_boot.parse.5
    b .L_boot.ready.12
.L_boot.refuse.8:
    adrp x0, _usage_start
    add x0, x0, :lo12:_usage_start
    str x30, [sp, #-48]!                ; .cfi_def_cfa_offset 48; .cfi_rel_offset x30, 0
    bl _complain
    ldr x30, [sp], #48                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    ldr x0, [sp, #-16]
    cbz x0, .L_boot.finish.11
    ldr x0, [sp, #-8]
    ldr x0, [x0, #8]
    str x30, [sp, #-48]!                ; .cfi_def_cfa_offset 48; .cfi_rel_offset x30, 0
    bl _complain
    ldr x30, [sp], #48                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
.L_boot.finish.11:
    adrp x0, _usage
    add x0, x0, :lo12:_usage
    str x30, [sp, #-48]!                ; .cfi_def_cfa_offset 48; .cfi_rel_offset x30, 0
    bl _complain
    ldr x30, [sp], #48                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    mov x0, #2
    b _quit
.L_boot.ready.12:
    str x30, [sp, #-48]!                ; .cfi_def_cfa_offset 48; .cfi_rel_offset x30, 0
    bl _start_memory
    ldr x30, [sp], #48                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    adrp x1, _run
    add x1, x1, :lo12:_run
    b _on_stack
    .cfi_endproc
    .size _boot, . - _boot

    .p2align 4
    .type _run, %function
_run:
    .cfi_startproc
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl main
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
.L_run.resume.2:
    adrp x16, _unwind_target
    str xzr, [x16, :lo12:_unwind_target]
    adrp x16, _unwind_code
    ldr x5, [x16, :lo12:_unwind_code]
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    blr x5
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    b .L_run.resume.2
    .cfi_endproc
    .size _run, . - _run

    .p2align 4
    .type _parse_integer, %function
_parse_integer:
    .cfi_startproc
    ldrb w3, [x0]
    add x5, x0, #1
    cmp x3, #45
    b.eq .L_parse_integer.signed.6
    cmp x3, #43
    b.eq .L_parse_integer.signed.6
    mov x1, #0
    b .L_parse_integer.digit.7
.L_parse_integer.signed.6:
    mov x1, #0
    mov x0, x5
.L_parse_integer.digit.7:
    ldrb w19, [x0]
    sub x20, x19, #48
    tbnz x20, #63, .L_parse_integer.wrong.22
    cmp x20, #9
    b.gt .L_parse_integer.wrong.22
    movz x25, #0x3334, lsl #0
    movk x25, #0x3333, lsl #16
    movk x25, #0x3333, lsl #32
    movk x25, #0xf333, lsl #48
    cmp x1, x25
    b.lt .L_parse_integer.wrong.22
    mov x2, #10
    mul x1, x1, x2
    sub x1, x1, x20
    cmp x1, #0
    b.gt .L_parse_integer.wrong.22
    add x0, x0, #1
    ldrb w2, [x0]
    cbnz x2, .L_parse_integer.digit.7
    cmp x3, #45
    b.eq .L_parse_integer.negative.17
    neg x1, x1
    tbnz x1, #63, .L_parse_integer.wrong.22
    mov x0, #1
    ret
.L_parse_integer.negative.17:
    mov x0, #1
    ret
.L_parse_integer.wrong.22:
    mov x0, #0
    mov x1, #0
    ret
    .cfi_endproc
    .size _parse_integer, . - _parse_integer

    .p2align 4
    .type _finish, %function
_finish:
    .cfi_startproc
    b _exit
    .cfi_endproc
    .size _finish, . - _finish

    .p2align 4
    .type _exit, %function
_exit:
    .cfi_startproc
    str x0, [sp, #-8]
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _flush
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    ldr x0, [sp, #-8]
    b _quit
    .cfi_endproc
    .size _exit, . - _exit

    .p2align 4
    .type _division_by_zero, %function
_division_by_zero:
    .cfi_startproc
    adrp x0, _division_message
    add x0, x0, :lo12:_division_message
    mov x1, #70
    b _fail
    .cfi_endproc
    .size _division_by_zero, . - _division_by_zero

    .p2align 4
    .type _fail, %function
_fail:
    .cfi_startproc
    str x0, [sp, #-8]
    str x1, [sp, #-16]
    str x30, [sp, #-32]!                ; .cfi_def_cfa_offset 32; .cfi_rel_offset x30, 0
    bl _flush
    ldr x30, [sp], #32                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    ldr x0, [sp, #-8]
    str x30, [sp, #-32]!                ; .cfi_def_cfa_offset 32; .cfi_rel_offset x30, 0
    bl _complain
    ldr x30, [sp], #32                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    ldr x0, [sp, #-16]
    b _quit
    .cfi_endproc
    .size _fail, . - _fail

    .p2align 4
    .type _quit, %function
_quit:
    .cfi_startproc
    mov x8, #94
    svc #0
    udf #0
    .cfi_endproc
    .size _quit, . - _quit

    .p2align 4
    .type _start_memory, %function
_start_memory:
    .cfi_startproc
    adrp x0, _signal_stack_record
    add x0, x0, :lo12:_signal_stack_record
    mov x1, #0
    mov x8, #132
    svc #0
    mov x0, #11
    adrp x1, _signal_action
    add x1, x1, :lo12:_signal_action
    mov x2, #0
    mov x3, #8
    mov x8, #134
    svc #0
    mov x19, #34359738368
    adrp x16, _budget
    str x19, [x16, :lo12:_budget]
    adrp x0, _kernel_reply
    add x0, x0, :lo12:_kernel_reply
    mov x8, #179
    svc #0
    adrp x16, _kernel_reply+32
    ldr x25, [x16, :lo12:_kernel_reply+32]
    adrp x16, _kernel_reply+64
    ldr x27, [x16, :lo12:_kernel_reply+64]
    add x1, x25, x27
    lsr x2, x1, #3
    sub x1, x1, x2
    cbnz x0, .L_start_memory.first_pages.4
    adrp x16, _budget
    str x1, [x16, :lo12:_budget]
.L_start_memory.first_pages.4:
    movz x0, #0x4, lsl #16
    movk x0, #0x8, lsl #32
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _grow_heap
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    str x0, [sp, #-8]
    mov x0, #68719214592
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _grow_stack
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    ldr x1, [sp, #-8]
    tst x1, x0
    b.ne .L_start_memory.query.6
    adrp x0, _memory_message
    add x0, x0, :lo12:_memory_message
    mov x1, #70
    b _fail
.L_start_memory.query.6:
    mov x0, #0
    mov x1, #9
    mov x2, #0
    adrp x3, _kernel_reply
    add x3, x3, :lo12:_kernel_reply
    mov x8, #261
    svc #0
    adrp x16, _kernel_reply
    ldr x0, [x16, :lo12:_kernel_reply]
    cmn x0, #1
    b.ne .L_start_memory.ready.9
    movz x0, #0x20, lsl #16
    movk x0, #0x8, lsl #32
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _grow_heap
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    mov x0, #68717379584
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _grow_stack
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    movz x0, #0x400, lsl #16
    movk x0, #0x8, lsl #32
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _grow_heap
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    mov x0, #68652367872
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _grow_stack
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
.L_start_memory.ready.9:
    mov x0, #68719476736
    ret
    .cfi_endproc
    .size _start_memory, . - _start_memory

    .p2align 4
    .type _fault, %function
_fault:
    .cfi_startproc
    ldr x3, [x0, #16]
    adrp x16, _heap_end
    ldr x5, [x16, :lo12:_heap_end]
    adrp x16, _stack_end
    ldr x7, [x16, :lo12:_stack_end]
    sub x9, x3, x5
    sub x11, x7, x3
    tbnz x9, #63, .L_fault.invalid.5
    cmp x11, #0
    b.gt .L_fault.between.6
.L_fault.invalid.5:
    adrp x0, _fault_message
    add x0, x0, :lo12:_fault_message
    mov x1, #139
    b _fail
.L_fault.between.6:
    cmp x9, x11
    b.ge .L_fault.stack.12
    mov x23, #34359738368
    sub x25, x3, x23
    lsr x27, x25, #3
    add x0, x3, x27
    str x3, [sp, #-8]
    add x0, x0, #2097152
    and x0, x0, #-2097152
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _grow_heap
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    cbnz x0, .L_fault.mapped.16
    ldr x3, [sp, #-8]
    add x0, x3, #65536
    and x0, x0, #-65536
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _grow_heap
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    cbz x0, .L_fault.exhausted.18
    b .L_fault.mapped.16
.L_fault.stack.12:
    mov x0, #68719476736
    sub x0, x0, x3
    lsr x0, x0, #3
    sub x0, x3, x0
    str x3, [sp, #-8]
    and x0, x0, #-2097152
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _grow_stack
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    cbnz x0, .L_fault.mapped.16
    ldr x3, [sp, #-8]
    and x0, x3, #-65536
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _grow_stack
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    cbz x0, .L_fault.exhausted.18
.L_fault.mapped.16:
    ret
.L_fault.exhausted.18:
    adrp x0, _memory_message
    add x0, x0, :lo12:_memory_message
    mov x1, #70
    b _fail
    .cfi_endproc
    .size _fault, . - _fault

    .p2align 4
    .type _grow_heap, %function
_grow_heap:
    .cfi_startproc
    mov x3, x0
    adrp x16, _heap_end
    ldr x0, [x16, :lo12:_heap_end]
    adrp x2, _heap_end
    add x2, x2, :lo12:_heap_end
    mov x1, x3
    b _map
    .cfi_endproc
    .size _grow_heap, . - _grow_heap

    .p2align 4
    .type _grow_stack, %function
_grow_stack:
    .cfi_startproc
    adrp x16, _stack_end
    ldr x1, [x16, :lo12:_stack_end]
    adrp x2, _stack_end
    add x2, x2, :lo12:_stack_end
    mov x3, x0
    b _map
    .cfi_endproc
    .size _grow_stack, . - _grow_stack

    .p2align 4
    .type _map, %function
_map:
    .cfi_startproc
    mov x20, x2
    mov x22, x3
    sub x1, x1, x0
    mov x19, x0
    adrp x16, _budget
    ldr x8, [x16, :lo12:_budget]
    sub x10, x8, x1
    tbnz x10, #63, .L_map.refused.5
    mov x2, #3
    movz x3, #0x4022, lsl #0
    movk x3, #0x10, lsl #16
    mov x4, #-1
    mov x5, #0
    mov x0, x19
    mov x8, #222
    svc #0
    mov x2, x19
    cmp x0, x2
    b.eq .L_map.granted.6
.L_map.refused.5:
    mov x0, #0
    ret
.L_map.granted.6:
    adrp x16, _budget
    str x10, [x16, :lo12:_budget]
    mov x2, x20
    mov x3, x22
    str x3, [x2]
    cmp x1, #2097152
    b.lt .L_map.done.9
    mov x2, #14
    mov x0, x19
    mov x8, #233
    svc #0
.L_map.done.9:
    mov x0, #1
    ret
    .cfi_endproc
    .size _map, . - _map

    .p2align 4
    .type _reopen, %function
_reopen:
    .cfi_startproc
    str x0, [sp, #-8]
    str x3, [sp, #-16]
    str x5, [sp, #-24]
    str x7, [sp, #-32]
    str x10, [sp, #-40]
    mov x0, x15
    ldr x3, [x0, #16]
    adrp x5, _open_pages
    add x5, x5, :lo12:_open_pages
    ldr x7, [x5, x3]
    str x7, [x0, #8]
    adrp x10, _open_pages
    add x10, x10, :lo12:_open_pages
    str x0, [x10, x3]
    ldr x0, [sp, #-8]
    ldr x3, [sp, #-16]
    ldr x5, [sp, #-24]
    ldr x7, [sp, #-32]
    ldr x10, [sp, #-40]
    ret
    .cfi_endproc
    .size _reopen, . - _reopen

    .p2align 4
    .type _refill, %function
_refill:
    .cfi_startproc
    str x0, [sp, #-8]
    str x1, [sp, #-16]
    str x2, [sp, #-24]
    str x3, [sp, #-32]
    str x4, [sp, #-40]
    str x5, [sp, #-48]
    str x6, [sp, #-56]
    str x7, [sp, #-64]
    str x8, [sp, #-72]
    str x9, [sp, #-80]
    str x12, [sp, #-88]
    str x13, [sp, #-96]
    str x19, [sp, #-104]
    str x20, [sp, #-112]
    str x21, [sp, #-120]
    str x22, [sp, #-128]
    str x25, [sp, #-136]
    str x27, [sp, #-144]
    mov x0, x15
    ldr x1, [x28, x0]
    cbnz x1, .L_refill.choose.4
    adrp x16, _heap_next
    ldr x1, [x16, :lo12:_heap_next]
    add x9, x1, #8192
    adrp x16, _heap_next
    str x9, [x16, :lo12:_heap_next]
.L_refill.choose.4:
    adrp x13, _open_pages
    add x13, x13, :lo12:_open_pages
    ldr x3, [x13, x0]
    cbz x3, .L_refill.extend.11
.L_refill.open.5:
    ldr x19, [x3, #8]
    adrp x21, _open_pages
    add x21, x21, :lo12:_open_pages
    str x19, [x21, x0]
    ldr x4, [x3, #24]
    ldr x5, [x3]
    str xzr, [x3]
    str xzr, [x3, #24]
    lsl x2, x4, #3
    add x2, x1, x2
    add x6, x4, #1
    mul x6, x6, x0
    mov x7, #8160
    cmp x6, x7
    b.gt .L_refill.whole.12
    mov x1, x2
.L_refill.listed.8:
    sub x1, x1, #8
    str x5, [x1]
    ldr x5, [x5]
    cbz x5, .L_refill.filled.16
    b .L_refill.listed.8
.L_refill.extend.11:
    adrp x16, _heap_next
    ldr x3, [x16, :lo12:_heap_next]
    mov x2, #8223
    add x2, x0, x2
    and x2, x2, #-8192
    add x4, x3, x2
    adrp x16, _heap_next
    str x4, [x16, :lo12:_heap_next]
    str x0, [x3, #16]
    sub x2, x2, #32
    sdiv x4, x2, x0
.L_refill.whole.12:
    lsl x8, x4, #3
    add x2, x1, x8
    mul x12, x4, x0
    add x20, x3, x12
    add x19, x0, x0
    sub x20, x20, x0
    add x22, x20, #32
.L_refill.ordered.13:
    sub x25, x22, x0
    sub x27, x22, x19
    sub x3, x25, x19
    str x22, [x1]
    str x25, [x1, #8]
    str x27, [x1, #16]
    str x3, [x1, #24]
    sub x22, x27, x19
    add x1, x1, #32
    cmp x1, x2
    b.lt .L_refill.ordered.13
.L_refill.filled.16:
    tst x2, #8160
    b.ne .L_refill.done.18
    mov x1, x2
    adrp x13, _open_pages
    add x13, x13, :lo12:_open_pages
    ldr x3, [x13, x0]
    cbnz x3, .L_refill.open.5
    b .L_refill.extend.11
.L_refill.done.18:
    str x2, [x28, x0]
    ldr x0, [sp, #-8]
    ldr x1, [sp, #-16]
    ldr x2, [sp, #-24]
    ldr x3, [sp, #-32]
    ldr x4, [sp, #-40]
    ldr x5, [sp, #-48]
    ldr x6, [sp, #-56]
    ldr x7, [sp, #-64]
    ldr x8, [sp, #-72]
    ldr x9, [sp, #-80]
    ldr x12, [sp, #-88]
    ldr x13, [sp, #-96]
    ldr x19, [sp, #-104]
    ldr x20, [sp, #-112]
    ldr x21, [sp, #-120]
    ldr x22, [sp, #-128]
    ldr x25, [sp, #-136]
    ldr x27, [sp, #-144]
    ret
    .cfi_endproc
    .size _refill, . - _refill

    .p2align 4
    .type _free, %function
_free:
    .cfi_startproc
    str x0, [sp, #-8]
    str x1, [sp, #-16]
    str x2, [sp, #-24]
    str x5, [sp, #-32]
    str x7, [sp, #-40]
    str x9, [sp, #-48]
    str x13, [sp, #-56]
    str x14, [sp, #-64]
    str x19, [sp, #-72]
    str x20, [sp, #-80]
    str x21, [sp, #-88]
    str x25, [sp, #-96]
    mov x2, x15
    mov x14, #0
.L_free.cell.2:
    ldr w7, [x2]
    adrp x9, _shapes
    add x9, x9, :lo12:_shapes
    add x16, x9, x7
    ldr w21, [x16, #4]
    adrp x13, _shapes
    add x13, x13, :lo12:_shapes
    ldr w19, [x13, x7]
    mov x20, #0
.L_free.fields.3:
    cbz x21, .L_free.finished.12
.L_free.field.4:
    ldr x25, [x2, x21]
    sub x21, x21, #8
    tbnz x25, #0, .L_free.fields.3
    ldr w0, [x25, #4]
    cbnz x0, .L_free.lives.9
    cbz x20, .L_free.only.8
    str w14, [x20, #4]
    lsr x14, x20, #3
    mov x20, x25
    cbnz x21, .L_free.field.4
    b .L_free.finished.12
.L_free.only.8:
    mov x20, x25
    cbnz x21, .L_free.field.4
    b .L_free.finished.12
.L_free.lives.9:
    ldr w17, [x25, #4]
    sub x17, x17, #1
    str w17, [x25, #4]
    cbnz x21, .L_free.field.4
.L_free.finished.12:
    ldr x0, [x28, x19]
    add x0, x0, #8
    tst x0, #8184
    b.eq .L_free.no.14
    str x2, [x0, #-8]
    str x0, [x28, x19]
.L_free.join.18:
    cbz x20, .L_free.backlog.20
    mov x2, x20
    b .L_free.cell.2
.L_free.backlog.20:
    and x2, x14, #4294967295
    cbz x2, .L_free.done.22
    lsl x5, x2, #3
    mov x7, #34359738368
    add x2, x5, x7
    ldr w14, [x2, #4]
    b .L_free.cell.2
.L_free.done.22:
    ldr x0, [sp, #-8]
    ldr x1, [sp, #-16]
    ldr x2, [sp, #-24]
    ldr x5, [sp, #-32]
    ldr x7, [sp, #-40]
    ldr x9, [sp, #-48]
    ldr x13, [sp, #-56]
    ldr x14, [sp, #-64]
    ldr x19, [sp, #-72]
    ldr x20, [sp, #-80]
    ldr x21, [sp, #-88]
    ldr x25, [sp, #-96]
    ret
.L_free.no.14:
    and x0, x2, #-8192
    ldr x1, [x0]
    str x1, [x2]
    str x2, [x0]
    ldr x17, [x0, #24]
    add x17, x17, #1
    str x17, [x0, #24]
    cbnz x1, .L_free.join.18
    mov x15, x0
    str x30, [sp, #-112]!               ; .cfi_def_cfa_offset 112; .cfi_rel_offset x30, 0
    bl _reopen
    ldr x30, [sp], #112                 ; .cfi_def_cfa_offset 0; .cfi_restore x30
    b .L_free.join.18
    .cfi_endproc
    .size _free, . - _free

    .p2align 4
    .type _start_output, %function
_start_output:
    .cfi_startproc
    mov x0, #1
    mov x1, #21505
    adrp x2, _kernel_reply
    add x2, x2, :lo12:_kernel_reply
    mov x8, #29
    svc #0
    adrp x16, _is_no_terminal
    str x0, [x16, :lo12:_is_no_terminal]
    ret
    .cfi_endproc
    .size _start_output, . - _start_output

    .p2align 4
    .type _print, %function
_print:
    .cfi_startproc
    mov x4, #10
    adrp x16, _digits+23
    strb w4, [x16, :lo12:_digits+23]
    neg x11, x0
    tbz x0, #63, .L_print.positive.3
    mov x3, x0
    mov x0, #23
    mov x11, x3
    b .L_print.digit.4
.L_print.positive.3:
    mov x3, x0
    mov x0, #23
.L_print.digit.4:
    mov x19, #10
    sdiv x19, x11, x19
    mov x21, #10
    mul x23, x19, x21
    sub x25, x23, x11
    add x27, x25, #48
    sub x0, x0, #1
    adrp x2, _digits
    add x2, x2, :lo12:_digits
    strb w27, [x2, x0]
    cbz x19, .L_print.sign.6
    mov x11, x19
    b .L_print.digit.4
.L_print.sign.6:
    mov x2, x3
    tbz x2, #63, .L_print.append.9
    sub x0, x0, #1
    adrp x2, _digits
    add x2, x2, :lo12:_digits
    mov x3, #45
    strb w3, [x2, x0]
.L_print.append.9:
    add x3, x1, #23
    adrp x16, _output_size
    ldr x2, [x16, :lo12:_output_size]
    cmp x0, x3
    b.eq .L_print.copied.12
.L_print.byte.11:
    adrp x4, _digits
    add x4, x4, :lo12:_digits
    ldrb w4, [x4, x0]
    adrp x5, _output
    add x5, x5, :lo12:_output
    strb w4, [x5, x2]
    add x0, x0, #1
    add x2, x2, #1
    cmp x0, x3
    b.ne .L_print.byte.11
.L_print.copied.12:
    adrp x16, _output_size
    str x2, [x16, :lo12:_output_size]
    mov x6, #65500
    cmp x2, x6
    b.gt .L_print.flush.18
    cbz x1, .L_print.done.20
    adrp x16, _is_no_terminal
    ldr x11, [x16, :lo12:_is_no_terminal]
    cbnz x11, .L_print.done.20
.L_print.flush.18:
    b _flush
.L_print.done.20:
    ret
    .cfi_endproc
    .size _print, . - _print

    .p2align 4
    .type _print_bytes, %function
_print_bytes:
    .cfi_startproc
    adrp x16, _output_size
    ldr x5, [x16, :lo12:_output_size]
    cbz x0, .L_print_bytes.copied.4
.L_print_bytes.byte.3:
    adrp x9, _output
    add x9, x9, :lo12:_output
    strb w0, [x9, x5]
    lsr x0, x0, #8
    add x5, x5, #1
    cbnz x0, .L_print_bytes.byte.3
.L_print_bytes.copied.4:
    adrp x16, _output_size
    str x5, [x16, :lo12:_output_size]
    mov x19, #65500
    cmp x5, x19
    b.le .L_print_bytes.done.6
    b _flush
.L_print_bytes.done.6:
    ret
    .cfi_endproc
    .size _print_bytes, . - _print_bytes

    .p2align 4
    .type _flush, %function
_flush:
    .cfi_startproc
    adrp x16, _output_size
    ldr x2, [x16, :lo12:_output_size]
    mov x0, #1
    adrp x1, _output
    add x1, x1, :lo12:_output
    str x30, [sp, #-16]!                ; .cfi_def_cfa_offset 16; .cfi_rel_offset x30, 0
    bl _write
    ldr x30, [sp], #16                  ; .cfi_def_cfa_offset 0; .cfi_restore x30
    adrp x16, _output_size
    str xzr, [x16, :lo12:_output_size]
    cbz x0, .L_flush.failed.3
    ret
.L_flush.failed.3:
    adrp x0, _output_message
    add x0, x0, :lo12:_output_message
    mov x1, #70
    b _fail
    .cfi_endproc
    .size _flush, . - _flush

    .p2align 4
    .type _complain, %function
_complain:
    .cfi_startproc
    mov x2, #0
    ldrb w7, [x0, x2]
    mov x1, x0
    add x9, x2, #1
    cbz x7, .L_complain.measured.4
.L_complain.more.3:
    mov x0, x1
    mov x2, x9
    ldrb w7, [x0, x2]
    mov x1, x0
    add x9, x2, #1
    cbnz x7, .L_complain.more.3
.L_complain.measured.4:
    mov x0, #2
    b _write
    .cfi_endproc
    .size _complain, . - _complain

    .p2align 4
    .type _write, %function
_write:
    .cfi_startproc
    mov x11, x0
    cbz x2, .L_write.done.11
.L_write.attempt.4:
    mov x0, x11
    mov x8, #64
    svc #0
    tbz x0, #63, .L_write.advance.10
    cmn x0, #4
    b.eq .L_write.attempt.4
    cmn x0, #11
    b.eq .L_write.attempt.4
    mov x0, #0
    ret
.L_write.advance.10:
    add x1, x1, x0
    sub x2, x2, x0
    cbnz x2, .L_write.attempt.4
.L_write.done.11:
    mov x0, #1
    ret
    .cfi_endproc
    .size _write, . - _write

    .globl _start
_start:
    adrp x28, _free_lists
    add x28, x28, :lo12:_free_lists
    mov x0, sp
    b _boot

// Takes the top of a stack, and the function to run on it. Backtraces end here.
_on_stack:
    .cfi_startproc
    .cfi_undefined x30
    mov sp, x0
    blr x1
    udf #0
    .cfi_endproc

// The kernel passes the signal's information second, and the way back in x30.
_on_signal:
    mov x0, x1
    b _fault

    .data
    .balign 8
// The handler, SA_SIGINFO | SA_ONSTACK, no way back of its own, and the signals to block.
_signal_action:
    .quad _on_signal, 0x08000004, 0, 0

    .data
    .balign 8
_shapes:
    .quad 16
    .quad main.Point

    .bss
    .balign 8
_free_lists:
    .skip 24

    .bss
    .balign 8
_open_pages:
    .skip 24

    .data
    .balign 8
_usage:
    .asciz " <times>\neach argument is a 64-bit integer\n"

    .data
    .balign 8
_argument_count:
    .quad 1

    .bss
    .balign 8
_arguments:
    .skip 8

    .bss
    .balign 8
_unwind_values:
    .skip 16

    .bss
    .balign 8
_unwind_target:
    .skip 8

    .bss
    .balign 8
_unwind_code:
    .skip 8

    .data
    .balign 8
_usage_start:
    .asciz "usage: "

    .data
    .balign 8
_division_message:
    .asciz "error: division by zero\n"

    .data
    .balign 8
_heap_next:
    .quad 34359746560

    .data
    .balign 8
_heap_end:
    .quad 34359738368

    .data
    .balign 8
_stack_end:
    .quad 68719476736

    .bss
    .balign 8
_budget:
    .skip 8

    .bss
    .balign 8
_kernel_reply:
    .skip 128

    .bss
    .balign 8
_signal_stack:
    .skip 65536

    .data
    .balign 8
_signal_stack_record:
    .quad _signal_stack
    .quad 0
    .quad 65536

    .data
    .balign 8
_memory_message:
    .asciz "error: out of memory\n"

    .data
    .balign 8
_fault_message:
    .asciz "error: invalid memory access; the program was miscompiled\n"

    .bss
    .balign 8
_output:
    .skip 65536

    .bss
    .balign 8
_output_size:
    .skip 8

    .bss
    .balign 8
_is_no_terminal:
    .skip 8

    .bss
    .balign 8
_digits:
    .skip 24

    .data
    .balign 8
_output_message:
    .asciz "error: cannot write the output\n"

    .section .note.GNU-stack,"",%progbits
