/* target: riscv64 */
    .attribute arch, "rv64gc"
    .file "programs/continuations.sc"
    .file 1 "programs/continuations.sc"
    .text

    .p2align 4
    .type main.Point, %function
main.Point:
    .cfi_startproc
    .loc 1 8    # mark().case { Point(n, k) =>
    sd a2, -16(sp)
    ld s0, 8(a0)
    .loc 1 9    # println_i64(turn(n * 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
    sd s0, -24(sp)
    lwu s0, 4(a0)
    bnez s0, .Lmain.Point.no.9
    .loc 1 8    # mark().case { Point(n, k) =>
    ld a2, 16(s11)
    addi a2, a2, 8
    li a4, 8184
    and t1, a2, a4
    beqz t1, .Lmain.Point.no.4
    sd a0, -8(a2)
    sd a2, 16(s11)
    j .Lmain.Point.join.10
.Lmain.Point.no.9:
    .loc 1 9    # println_i64(turn(n * 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
    lwu t2, 4(a0)
    addi t2, t2, -1
    sw t2, 4(a0)
.Lmain.Point.join.10:
    li s0, 9
    mul s0, a1, s0
    sd a1, -8(sp)
    li s5, 1
    li s4, 2
    li a6, 3
    li a2, 4
    li s1, 5
    li a0, 6
    li a1, 7
    li a3, 8
    li a4, 9
    li a5, 10
    li a7, 11
    li s2, 12
    li s3, 13
    .loc 1 5    # if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    beqz s0, .Lmain.Point.yes.19
.Lmain.Point.no.12:
    li s6, 2
    mul s6, s5, s6
    li s8, 1
    beq s0, s8, .Lmain.Point.yes.18
    li t3, 2
    mul t4, s4, t3
    li t6, 2
    beq s0, t6, .Lmain.Point.yes.17
    li s4, 2
    mul a6, a6, s4
    li s4, 3
    beq s0, s4, .Lmain.Point.yes.16
    li s4, 2
    mul a2, a2, s4
    addi s0, s0, -4
    mv s5, s1
    mv s4, a0
    mv a0, a5
    mv a5, s6
    mv s1, a4
    mv a4, s3
    mv s3, a2
    mv a2, a3
    mv a3, s2
    mv s2, a6
    mv a6, a1
    mv a1, a7
    mv a7, t4
    bnez s0, .Lmain.Point.no.12
    j .Lmain.Point.yes.19
.Lmain.Point.yes.16:
    sub a0, a2, a6
    .loc 1 8    # mark().case { Point(n, k) =>
    j .Lmain.Point.returned.20
.Lmain.Point.yes.17:
    .loc 1 5    # if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    sub a0, a6, t4
    .loc 1 8    # mark().case { Point(n, k) =>
    j .Lmain.Point.returned.20
.Lmain.Point.yes.18:
    .loc 1 5    # if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    sub a0, s4, s6
    .loc 1 8    # mark().case { Point(n, k) =>
    j .Lmain.Point.returned.20
.Lmain.Point.yes.19:
    .loc 1 5    # if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    sub a0, s5, s3
.Lmain.Point.returned.20:
    .loc 1 9    # println_i64(turn(n * 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
    li a1, 1
    addi sp, sp, -32                    ; .cfi_def_cfa_offset 32
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _print
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 32                     ; .cfi_def_cfa_offset 0
    .loc 1 10   # if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    ld s0, -24(sp)
    ld a1, -8(sp)
    bge a1, s0, .Lmain.Point.no.22
    addi a1, a1, 1
    .loc 1 8    # mark().case { Point(n, k) =>
    ld a2, -16(sp)
    lwu t2, 4(a2)
    addi t2, t2, 1
    sw t2, 4(a2)
    .loc 1 10   # if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    lwu s0, 0(a2)
    lla s1, _shapes
    add t1, s1, s0
    ld s1, 8(t1)
    .loc 1 8    # mark().case { Point(n, k) =>
    mv a0, a2
    jr s1
.Lmain.Point.no.22:
    ld a2, -16(sp)
    lwu a3, 4(a2)
    beqz a3, .Lmain.Point.yes.24
    lwu t2, 4(a2)
    addi t2, t2, -1
    sw t2, 4(a2)
    .loc 1 10   # if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    li a0, 9
    .loc 1 8    # mark().case { Point(n, k) =>
    tail _finish
.Lmain.Point.no.4:
    li s4, -8192
    and s6, a0, s4
    ld s8, 0(s6)
    sd s8, 0(a0)
    sd a0, 0(s6)
    ld t2, 24(s6)
    addi t2, t2, 1
    sd t2, 24(s6)
    bnez s8, .Lmain.Point.join.10
    mv t2, s6
    addi sp, sp, -32                    ; .cfi_def_cfa_offset 32
    call t0, _reopen
    addi sp, sp, 32                     ; .cfi_def_cfa_offset 0
    j .Lmain.Point.join.10
.Lmain.Point.yes.24:
    mv t2, a2
    addi sp, sp, -32                    ; .cfi_def_cfa_offset 32
    call t0, _free
    addi sp, sp, 32                     ; .cfi_def_cfa_offset 0
    .loc 1 10   # if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    li a0, 9
    .loc 1 8    # mark().case { Point(n, k) =>
    tail _finish
    .cfi_endproc
    .size main.Point, . - main.Point

    .p2align 4
    .type main.goto, %function
main.goto:
    .cfi_startproc
    .loc 1 3    # def mark(): Point { label k { Point(0, k) } }
    lui t1, %hi(_unwind_values)
    ld a0, %lo(_unwind_values)(t1)
    lui t1, %hi(_unwind_values+8)
    ld a2, %lo(_unwind_values+8)(t1)
    lwu s0, 0(a0)
    lla s1, _shapes
    add t1, s1, s0
    ld a3, 8(t1)
    li a1, 0
    jr a3
    .cfi_endproc
    .size main.goto, . - main.goto

    .p2align 4
    .type main.start, %function
main.start:
    .cfi_startproc
    .loc 1 7    # def main(times: i64): i64 {
    ld s0, 16(s11)
    li s1, 8184
    and t1, s0, s1
    beqz t1, .Lmain.start.no.3
.Lmain.start.join.4:
    ld a4, -8(s0)
    addi a6, s0, -8
    sd a6, 16(s11)
    .loc 1 8    # mark().case { Point(n, k) =>
    sd zero, 0(a4)
    sd a0, 8(a4)
    .loc 1 3    # def mark(): Point { label k { Point(0, k) } }
    lui t1, %hi(_unwind_values)
    sd a4, %lo(_unwind_values)(t1)
    lui t1, %hi(_unwind_values+8)
    sd a4, %lo(_unwind_values+8)(t1)
    .loc 1 7    # def main(times: i64): i64 {
    lwu t2, 4(a4)
    addi t2, t2, 1
    sw t2, 4(a4)
    .loc 1 3    # def mark(): Point { label k { Point(0, k) } }
    lla s8, main.goto
    lui t1, %hi(_unwind_code)
    sd s8, %lo(_unwind_code)(t1)
    li t3, 1
    lui t1, %hi(_unwind_target)
    sd t3, %lo(_unwind_target)(t1)
    .loc 1 7    # def main(times: i64): i64 {
    lui t1, %hi(_unwind_target)
    ld t5, %lo(_unwind_target)(t1)
    bnez t5, .Lmain.start.no.6
    li a0, 0
    tail _finish
.Lmain.start.no.3:
    li t2, 16
    call t0, _refill
    ld s0, 16(s11)
    j .Lmain.start.join.4
.Lmain.start.no.6:
    addi s0, sp, -16
    slli s0, s0, 27
    bne t5, s0, .Lmain.start.others.13
.Lmain.start.landing.9:
    lui t1, %hi(_unwind_target)
    sd zero, %lo(_unwind_target)(t1)
    lui t1, %hi(_unwind_code)
    ld s0, %lo(_unwind_code)(t1)
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    jalr s0
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    lui t1, %hi(_unwind_target)
    ld s0, %lo(_unwind_target)(t1)
    beqz s0, .Lmain.start.yes.14
    addi s1, sp, -16
    slli s1, s1, 27
    beq s0, s1, .Lmain.start.landing.9
.Lmain.start.others.13:
    ret
.Lmain.start.yes.14:
    tail _finish
    .cfi_endproc
    .size main.start, . - main.start

    .p2align 4
    .type main, %function
main:
    .cfi_startproc
    .loc 1 7    # def main(times: i64): i64 {
    lui t1, %hi(_arguments)
    ld a0, %lo(_arguments)(t1)
    tail main.start
    .cfi_endproc
    .size main, . - main

/* The runtime */
    .section .text.runtime,"ax",%progbits

    .p2align 4
    .type _boot, %function
_boot:
    .cfi_startproc
    sd a0, -8(sp)
    addi sp, sp, -48                    ; .cfi_def_cfa_offset 48
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _start_output
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 48                     ; .cfi_def_cfa_offset 0
    ld s5, -8(sp)
    ld s0, 0(s5)
    lui t1, %hi(_argument_count)
    ld a0, %lo(_argument_count)(t1)
    addi s1, a0, 1
    slli a2, a0, 3
    sd a2, -24(sp)
    beq s0, s1, .L_boot.read.3
    sd s0, -16(sp)
    sd s5, -8(sp)
    j .L_boot.refuse.8
.L_boot.read.3:
    sd s0, -16(sp)
    li a5, 0
    sd a5, -32(sp)
    ld a2, -24(sp)
    beq a5, a2, .L_boot.ready.12
.L_boot.parse.5:
    sd a2, -24(sp)
    add t1, s5, a5
    ld a0, 16(t1)
    sd s5, -8(sp)
    sd a5, -32(sp)
    addi sp, sp, -48                    ; .cfi_def_cfa_offset 48
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _parse_integer
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 48                     ; .cfi_def_cfa_offset 0
    lla s8, _arguments
    ld a5, -32(sp)
    add t1, s8, a5
    sd a1, 0(t1)
    addi a5, a5, 8
    beqz a0, .L_boot.refuse.8
    ld a2, -24(sp)
    ld s5, -8(sp)
    bne a5, a2, .L_boot.parse.5
    j .L_boot.ready.12
.L_boot.refuse.8:
    lla a0, _usage_start
    addi sp, sp, -48                    ; .cfi_def_cfa_offset 48
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _complain
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 48                     ; .cfi_def_cfa_offset 0
    ld a0, -16(sp)
    beqz a0, .L_boot.finish.11
    ld a0, -8(sp)
    ld a0, 8(a0)
    addi sp, sp, -48                    ; .cfi_def_cfa_offset 48
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _complain
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 48                     ; .cfi_def_cfa_offset 0
.L_boot.finish.11:
    lla a0, _usage
    addi sp, sp, -48                    ; .cfi_def_cfa_offset 48
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _complain
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 48                     ; .cfi_def_cfa_offset 0
    li a0, 2
    tail _quit
.L_boot.ready.12:
    addi sp, sp, -48                    ; .cfi_def_cfa_offset 48
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _start_memory
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 48                     ; .cfi_def_cfa_offset 0
    lla a1, _run
    tail _on_stack
    .cfi_endproc
    .size _boot, . - _boot

    .p2align 4
    .type _run, %function
_run:
    .cfi_startproc
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call main
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
.L_run.resume.2:
    lui t1, %hi(_unwind_target)
    sd zero, %lo(_unwind_target)(t1)
    lui t1, %hi(_unwind_code)
    ld s0, %lo(_unwind_code)(t1)
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    jalr s0
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    j .L_run.resume.2
    .cfi_endproc
    .size _run, . - _run

    .p2align 4
    .type _parse_integer, %function
_parse_integer:
    .cfi_startproc
    lbu s0, 0(a0)
    addi s1, a0, 1
    li a1, 45
    beq s0, a1, .L_parse_integer.signed.6
    li a1, 43
    beq s0, a1, .L_parse_integer.signed.6
    li a1, 0
    j .L_parse_integer.digit.7
.L_parse_integer.signed.6:
    li a1, 0
    mv a0, s1
.L_parse_integer.digit.7:
    lbu s6, 0(a0)
    addi s8, s6, -48
    bltz s8, .L_parse_integer.wrong.22
    li t3, 9
    bgt s8, t3, .L_parse_integer.wrong.22
    li t6, -922337203685477580
    blt a1, t6, .L_parse_integer.wrong.22
    li s1, 10
    mul s1, a1, s1
    sub a1, s1, s8
    bgtz a1, .L_parse_integer.wrong.22
    addi a0, a0, 1
    lbu s1, 0(a0)
    bnez s1, .L_parse_integer.digit.7
    li s1, 45
    beq s0, s1, .L_parse_integer.negative.17
    sub a1, zero, a1
    bltz a1, .L_parse_integer.wrong.22
    li a0, 1
    ret
.L_parse_integer.negative.17:
    li a0, 1
    ret
.L_parse_integer.wrong.22:
    li a0, 0
    li a1, 0
    ret
    .cfi_endproc
    .size _parse_integer, . - _parse_integer

    .p2align 4
    .type _finish, %function
_finish:
    .cfi_startproc
    tail _exit
    .cfi_endproc
    .size _finish, . - _finish

    .p2align 4
    .type _exit, %function
_exit:
    .cfi_startproc
    sd a0, -8(sp)
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _flush
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    ld a0, -8(sp)
    tail _quit
    .cfi_endproc
    .size _exit, . - _exit

    .p2align 4
    .type _division_by_zero, %function
_division_by_zero:
    .cfi_startproc
    lla a0, _division_message
    li a1, 70
    tail _fail
    .cfi_endproc
    .size _division_by_zero, . - _division_by_zero

    .p2align 4
    .type _fail, %function
_fail:
    .cfi_startproc
    sd a0, -8(sp)
    sd a1, -16(sp)
    addi sp, sp, -32                    ; .cfi_def_cfa_offset 32
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _flush
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 32                     ; .cfi_def_cfa_offset 0
    ld a0, -8(sp)
    addi sp, sp, -32                    ; .cfi_def_cfa_offset 32
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _complain
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 32                     ; .cfi_def_cfa_offset 0
    ld a0, -16(sp)
    tail _quit
    .cfi_endproc
    .size _fail, . - _fail

    .p2align 4
    .type _quit, %function
_quit:
    .cfi_startproc
    li a7, 94
    ecall
    unimp
    .cfi_endproc
    .size _quit, . - _quit

    .p2align 4
    .type _start_memory, %function
_start_memory:
    .cfi_startproc
    lla a0, _signal_stack_record
    li a1, 0
    li a7, 132
    ecall
    li a0, 11
    lla a1, _signal_action
    li a2, 0
    li a3, 8
    li a7, 134
    ecall
    li s2, 34359738368
    lui t1, %hi(_budget)
    sd s2, %lo(_budget)(t1)
    lla a0, _kernel_reply
    li a7, 179
    ecall
    lui t1, %hi(_kernel_reply+32)
    ld s9, %lo(_kernel_reply+32)(t1)
    lui t1, %hi(_kernel_reply+64)
    ld t3, %lo(_kernel_reply+64)(t1)
    add t4, s9, t3
    srli t6, t4, 3
    sub s0, t4, t6
    bnez a0, .L_start_memory.first_pages.4
    lui t1, %hi(_budget)
    sd s0, %lo(_budget)(t1)
.L_start_memory.first_pages.4:
    li a0, 34360000512
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _grow_heap
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    sd a0, -8(sp)
    li a0, 68719214592
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _grow_stack
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    ld s0, -8(sp)
    and t1, s0, a0
    bnez t1, .L_start_memory.query.6
    lla a0, _memory_message
    li a1, 70
    tail _fail
.L_start_memory.query.6:
    li a0, 0
    li a1, 9
    li a2, 0
    lla a3, _kernel_reply
    li a7, 261
    ecall
    lui t1, %hi(_kernel_reply)
    ld s0, %lo(_kernel_reply)(t1)
    li s1, -1
    bne s0, s1, .L_start_memory.ready.9
    li a0, 34361835520
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _grow_heap
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    li a0, 68717379584
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _grow_stack
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    li a0, 34426847232
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _grow_heap
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    li a0, 68652367872
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _grow_stack
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
.L_start_memory.ready.9:
    li a0, 68719476736
    ret
    .cfi_endproc
    .size _start_memory, . - _start_memory

    .p2align 4
    .type _fault, %function
_fault:
    .cfi_startproc
    ld a2, 16(a0)
    lui t1, %hi(_heap_end)
    ld s1, %lo(_heap_end)(t1)
    lui t1, %hi(_stack_end)
    ld s0, %lo(_stack_end)(t1)
    sub s1, a2, s1
    sub a1, s0, a2
    bltz s1, .L_fault.invalid.5
    bgtz a1, .L_fault.between.6
.L_fault.invalid.5:
    lla a0, _fault_message
    li a1, 139
    tail _fail
.L_fault.between.6:
    bge s1, a1, .L_fault.stack.12
    li s7, 34359738368
    sub s9, a2, s7
    srli t3, s9, 3
    add t4, a2, t3
    sd a2, -8(sp)
    li t6, 2097152
    add s0, t4, t6
    li s1, -2097152
    and a0, s0, s1
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _grow_heap
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    bnez a0, .L_fault.mapped.16
    li s0, 65536
    ld a2, -8(sp)
    add s0, a2, s0
    li s1, -65536
    and a0, s0, s1
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _grow_heap
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    beqz a0, .L_fault.exhausted.18
    j .L_fault.mapped.16
.L_fault.stack.12:
    li s0, 68719476736
    sub s0, s0, a2
    srli s0, s0, 3
    sub s0, a2, s0
    sd a2, -8(sp)
    li s1, -2097152
    and a0, s0, s1
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _grow_stack
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    bnez a0, .L_fault.mapped.16
    li s1, -65536
    ld a2, -8(sp)
    and a0, a2, s1
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _grow_stack
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    beqz a0, .L_fault.exhausted.18
.L_fault.mapped.16:
    ret
.L_fault.exhausted.18:
    lla a0, _memory_message
    li a1, 70
    tail _fail
    .cfi_endproc
    .size _fault, . - _fault

    .p2align 4
    .type _grow_heap, %function
_grow_heap:
    .cfi_startproc
    mv a3, a0
    lui t1, %hi(_heap_end)
    ld a0, %lo(_heap_end)(t1)
    lla a2, _heap_end
    mv a1, a3
    tail _map
    .cfi_endproc
    .size _grow_heap, . - _grow_heap

    .p2align 4
    .type _grow_stack, %function
_grow_stack:
    .cfi_startproc
    lui t1, %hi(_stack_end)
    ld a1, %lo(_stack_end)(t1)
    lla a2, _stack_end
    mv a3, a0
    tail _map
    .cfi_endproc
    .size _grow_stack, . - _grow_stack

    .p2align 4
    .type _map, %function
_map:
    .cfi_startproc
    mv s5, a2
    mv s7, a3
    sub a1, a1, a0
    mv s2, a0
    lui t1, %hi(_budget)
    ld s0, %lo(_budget)(t1)
    sub a6, s0, a1
    bltz a6, .L_map.refused.5
    li a2, 3
    li a3, 1064994
    li a4, -1
    li a5, 0
    mv a0, s2
    li a7, 222
    ecall
    mv s0, s2
    beq a0, s0, .L_map.granted.6
.L_map.refused.5:
    li a0, 0
    ret
.L_map.granted.6:
    lui t1, %hi(_budget)
    sd a6, %lo(_budget)(t1)
    mv a2, s5
    mv a3, s7
    sd a3, 0(a2)
    li t6, 2097152
    blt a1, t6, .L_map.done.9
    li a2, 14
    mv a0, s2
    li a7, 233
    ecall
.L_map.done.9:
    li a0, 1
    ret
    .cfi_endproc
    .size _map, . - _map

    .p2align 4
    .type _reopen, %function
_reopen:
    .cfi_startproc
    .cfi_return_column t0
    sd s0, -8(sp)
    sd s1, -16(sp)
    sd a0, -24(sp)
    mv s0, t2
    ld s1, 16(s0)
    lla a0, _open_pages
    add t1, a0, s1
    ld a0, 0(t1)
    sd a0, 8(s0)
    lla a0, _open_pages
    add t1, a0, s1
    sd s0, 0(t1)
    ld s0, -8(sp)
    ld s1, -16(sp)
    ld a0, -24(sp)
    jr t0
    .cfi_endproc
    .size _reopen, . - _reopen

    .p2align 4
    .type _refill, %function
_refill:
    .cfi_startproc
    .cfi_return_column t0
    sd s0, -8(sp)
    sd s1, -16(sp)
    sd a0, -24(sp)
    sd a1, -32(sp)
    sd a2, -40(sp)
    sd a3, -48(sp)
    sd a4, -56(sp)
    sd a5, -64(sp)
    sd a6, -72(sp)
    sd s3, -80(sp)
    sd s5, -88(sp)
    sd s7, -96(sp)
    sd s10, -104(sp)
    sd t4, -112(sp)
    sd t6, -120(sp)
    mv s0, t2
    add t1, s11, s0
    ld s1, 0(t1)
    bnez s1, .L_refill.choose.4
    lui t1, %hi(_heap_next)
    ld s1, %lo(_heap_next)(t1)
    li a0, 8192
    add a1, s1, a0
    lui t1, %hi(_heap_next)
    sd a1, %lo(_heap_next)(t1)
.L_refill.choose.4:
    lla a5, _open_pages
    add t1, a5, s0
    ld a1, 0(t1)
    beqz a1, .L_refill.extend.11
.L_refill.open.5:
    ld s5, 8(a1)
    lla s7, _open_pages
    add t1, s7, s0
    sd s5, 0(t1)
    ld a2, 24(a1)
    ld a3, 0(a1)
    sd zero, 0(a1)
    sd zero, 24(a1)
    slli a0, a2, 3
    add a0, s1, a0
    addi a4, a2, 1
    mul a4, a4, s0
    li a5, 8160
    bgt a4, a5, .L_refill.whole.12
    mv s1, a0
.L_refill.listed.8:
    addi s1, s1, -8
    sd a3, 0(s1)
    ld a3, 0(a3)
    beqz a3, .L_refill.filled.16
    j .L_refill.listed.8
.L_refill.extend.11:
    lui t1, %hi(_heap_next)
    ld a1, %lo(_heap_next)(t1)
    li a0, 8223
    add a0, s0, a0
    li a2, -8192
    and a0, a0, a2
    add a2, a1, a0
    lui t1, %hi(_heap_next)
    sd a2, %lo(_heap_next)(t1)
    sd s0, 16(a1)
    addi a0, a0, -32
    div a2, a0, s0
.L_refill.whole.12:
    slli a3, a2, 3
    add a0, s1, a3
    mul a6, a2, s0
    add s3, a1, a6
    add s5, s0, s0
    sub s7, s3, s0
    addi s10, s7, 32
.L_refill.ordered.13:
    sub t4, s10, s0
    sub t6, s10, s5
    sub a1, t4, s5
    sd s10, 0(s1)
    sd t4, 8(s1)
    sd t6, 16(s1)
    sd a1, 24(s1)
    sub s10, t6, s5
    addi s1, s1, 32
    blt s1, a0, .L_refill.ordered.13
.L_refill.filled.16:
    li s1, 8160
    and t1, a0, s1
    bnez t1, .L_refill.done.18
    mv s1, a0
    lla a5, _open_pages
    add t1, a5, s0
    ld a1, 0(t1)
    bnez a1, .L_refill.open.5
    j .L_refill.extend.11
.L_refill.done.18:
    add t1, s11, s0
    sd a0, 0(t1)
    ld s0, -8(sp)
    ld s1, -16(sp)
    ld a0, -24(sp)
    ld a1, -32(sp)
    ld a2, -40(sp)
    ld a3, -48(sp)
    ld a4, -56(sp)
    ld a5, -64(sp)
    ld a6, -72(sp)
    ld s3, -80(sp)
    ld s5, -88(sp)
    ld s7, -96(sp)
    ld s10, -104(sp)
    ld t4, -112(sp)
    ld t6, -120(sp)
    jr t0
    .cfi_endproc
    .size _refill, . - _refill

    .p2align 4
    .type _free, %function
_free:
    .cfi_startproc
    .cfi_return_column t0
    sd s0, -8(sp)
    sd s1, -16(sp)
    sd a0, -24(sp)
    sd a1, -32(sp)
    sd a3, -40(sp)
    sd a4, -48(sp)
    sd a5, -56(sp)
    sd a6, -64(sp)
    sd s4, -72(sp)
    sd s9, -80(sp)
    sd t5, -88(sp)
    mv s0, t2
    li a4, 0
.L_free.cell.2:
    lwu s1, 0(s0)
    lla a0, _shapes
    add t1, a0, s1
    lwu a6, 4(t1)
    lla a3, _shapes
    add t1, a3, s1
    lwu a5, 0(t1)
    li s4, 0
.L_free.fields.3:
    beqz a6, .L_free.finished.12
.L_free.field.4:
    add t1, s0, a6
    ld s9, 0(t1)
    addi a6, a6, -8
    andi t1, s9, 1
    bnez t1, .L_free.fields.3
    lwu t5, 4(s9)
    bnez t5, .L_free.lives.9
    beqz s4, .L_free.only.8
    sw a4, 4(s4)
    srli a4, s4, 3
    mv s4, s9
    bnez a6, .L_free.field.4
    j .L_free.finished.12
.L_free.only.8:
    mv s4, s9
    bnez a6, .L_free.field.4
    j .L_free.finished.12
.L_free.lives.9:
    lwu t2, 4(s9)
    addi t2, t2, -1
    sw t2, 4(s9)
    bnez a6, .L_free.field.4
.L_free.finished.12:
    add t1, s11, a5
    ld s1, 0(t1)
    addi s1, s1, 8
    li a0, 8184
    and t1, s1, a0
    beqz t1, .L_free.no.14
    sd s0, -8(s1)
    add t1, s11, a5
    sd s1, 0(t1)
.L_free.join.18:
    beqz s4, .L_free.backlog.20
    mv s0, s4
    j .L_free.cell.2
.L_free.backlog.20:
    li s0, 4294967295
    and s0, a4, s0
    beqz s0, .L_free.done.22
    slli a1, s0, 3
    li a3, 34359738368
    add s0, a1, a3
    lwu a4, 4(s0)
    j .L_free.cell.2
.L_free.done.22:
    ld s0, -8(sp)
    ld s1, -16(sp)
    ld a0, -24(sp)
    ld a1, -32(sp)
    ld a3, -40(sp)
    ld a4, -48(sp)
    ld a5, -56(sp)
    ld a6, -64(sp)
    ld s4, -72(sp)
    ld s9, -80(sp)
    ld t5, -88(sp)
    jr t0
.L_free.no.14:
    li s1, -8192
    and s1, s0, s1
    ld a0, 0(s1)
    sd a0, 0(s0)
    sd s0, 0(s1)
    ld t2, 24(s1)
    addi t2, t2, 1
    sd t2, 24(s1)
    bnez a0, .L_free.join.18
    mv t2, s1
    addi sp, sp, -96                    ; .cfi_def_cfa_offset 96
    sd t0, 0(sp)                        ; .cfi_rel_offset t0, 0
    call t0, _reopen
    ld t0, 0(sp)                        ; .cfi_restore t0
    addi sp, sp, 96                     ; .cfi_def_cfa_offset 0
    j .L_free.join.18
    .cfi_endproc
    .size _free, . - _free

    .p2align 4
    .type _start_output, %function
_start_output:
    .cfi_startproc
    li a0, 1
    li a1, 21505
    lla a2, _kernel_reply
    li a7, 29
    ecall
    lui t1, %hi(_is_no_terminal)
    sd a0, %lo(_is_no_terminal)(t1)
    ret
    .cfi_endproc
    .size _start_output, . - _start_output

    .p2align 4
    .type _print, %function
_print:
    .cfi_startproc
    li s0, 10
    lui t1, %hi(_digits+23)
    sb s0, %lo(_digits+23)(t1)
    sub a2, zero, a0
    bgez a0, .L_print.positive.3
    li t3, 23
    mv a2, a0
    j .L_print.digit.4
.L_print.positive.3:
    li t3, 23
.L_print.digit.4:
    li a6, 10
    div s3, a2, a6
    li s5, 10
    mul s7, s3, s5
    sub s9, s7, a2
    addi t4, s9, 48
    addi t3, t3, -1
    lla s0, _digits
    add t1, s0, t3
    sb t4, 0(t1)
    beqz s3, .L_print.sign.6
    mv a2, s3
    j .L_print.digit.4
.L_print.sign.6:
    bgez a0, .L_print.append.9
    addi t3, t3, -1
    li s0, 45
    lla s1, _digits
    add t1, s1, t3
    sb s0, 0(t1)
.L_print.append.9:
    addi s1, a1, 23
    lui t1, %hi(_output_size)
    ld s0, %lo(_output_size)(t1)
    beq t3, s1, .L_print.copied.12
.L_print.byte.11:
    lla a0, _digits
    add t1, a0, t3
    lbu a0, 0(t1)
    lla a2, _output
    add t1, a2, s0
    sb a0, 0(t1)
    addi t3, t3, 1
    addi s0, s0, 1
    bne t3, s1, .L_print.byte.11
.L_print.copied.12:
    lui t1, %hi(_output_size)
    sd s0, %lo(_output_size)(t1)
    li s1, 65500
    bgt s0, s1, .L_print.flush.18
    beqz a1, .L_print.done.20
    lui t1, %hi(_is_no_terminal)
    ld a1, %lo(_is_no_terminal)(t1)
    bnez a1, .L_print.done.20
.L_print.flush.18:
    tail _flush
.L_print.done.20:
    ret
    .cfi_endproc
    .size _print, . - _print

    .p2align 4
    .type _print_bytes, %function
_print_bytes:
    .cfi_startproc
    lui t1, %hi(_output_size)
    ld s0, %lo(_output_size)(t1)
    beqz a0, .L_print_bytes.copied.4
.L_print_bytes.byte.3:
    lla s1, _output
    add t1, s1, s0
    sb a0, 0(t1)
    srli a0, a0, 8
    addi s0, s0, 1
    bnez a0, .L_print_bytes.byte.3
.L_print_bytes.copied.4:
    lui t1, %hi(_output_size)
    sd s0, %lo(_output_size)(t1)
    li s2, 65500
    ble s0, s2, .L_print_bytes.done.6
    tail _flush
.L_print_bytes.done.6:
    ret
    .cfi_endproc
    .size _print_bytes, . - _print_bytes

    .p2align 4
    .type _flush, %function
_flush:
    .cfi_startproc
    lui t1, %hi(_output_size)
    ld a2, %lo(_output_size)(t1)
    li a0, 1
    lla a1, _output
    addi sp, sp, -16                    ; .cfi_def_cfa_offset 16
    sd ra, 0(sp)                        ; .cfi_rel_offset ra, 0
    call _write
    ld ra, 0(sp)                        ; .cfi_restore ra
    addi sp, sp, 16                     ; .cfi_def_cfa_offset 0
    lui t1, %hi(_output_size)
    sd zero, %lo(_output_size)(t1)
    beqz a0, .L_flush.failed.3
    ret
.L_flush.failed.3:
    lla a0, _output_message
    li a1, 70
    tail _fail
    .cfi_endproc
    .size _flush, . - _flush

    .p2align 4
    .type _complain, %function
_complain:
    .cfi_startproc
    li a2, 0
.L_complain.measure.2:
    add t1, a0, a2
    lbu s0, 0(t1)
    mv a1, a0
    addi s1, a2, 1
    beqz s0, .L_complain.measured.4
    mv a0, a1
    mv a2, s1
    j .L_complain.measure.2
.L_complain.measured.4:
    li a0, 2
    tail _write
    .cfi_endproc
    .size _complain, . - _complain

    .p2align 4
    .type _write, %function
_write:
    .cfi_startproc
    mv a4, a0
    beqz a2, .L_write.done.11
.L_write.attempt.4:
    mv a0, a4
    li a7, 64
    ecall
    bgez a0, .L_write.advance.10
    li a3, -4
    beq a0, a3, .L_write.attempt.4
    li a6, -11
    beq a0, a6, .L_write.attempt.4
    li a0, 0
    ret
.L_write.advance.10:
    add a1, a1, a0
    sub a2, a2, a0
    bnez a2, .L_write.attempt.4
.L_write.done.11:
    li a0, 1
    ret
    .cfi_endproc
    .size _write, . - _write

    .globl _start
_start:
    .option push
    .option norelax
    lla gp, __global_pointer$
    .option pop
    lla s11, _free_lists
    mv a0, sp
    tail _boot

# Takes the top of a stack, and the function to run on it. Backtraces end here.
_on_stack:
    .cfi_startproc
    .cfi_undefined ra
    mv sp, a0
    jalr a1
    unimp
    .cfi_endproc

# The kernel passes the signal's information second, and the way back in ra.
_on_signal:
    mv a0, a1
    tail _fault

    .data
    .balign 8
# The handler, SA_SIGINFO | SA_ONSTACK, and the signals to block.
_signal_action:
    .quad _on_signal, 0x08000004, 0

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
