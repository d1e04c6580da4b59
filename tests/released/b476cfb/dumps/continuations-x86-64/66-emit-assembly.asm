/* target: x86-64 */
    .file "programs/continuations.sc"
    .file 1 "programs/continuations.sc"
    .text

    .p2align 4
    .type main.Point, %function
main.Point:
    .cfi_startproc
    .loc 1 8    # mark().case { Point(n, k) =>
    movq %rdi, -16(%rsp)
    movq 8(%rax), %rbp
    .loc 1 9    # println_i64(turn(n * 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
    movq %rbp, -24(%rsp)
    cmpl $0, 4(%rax)
    jne .Lmain.Point.no.9
    .loc 1 8    # mark().case { Point(n, k) =>
    movq _free_lists+16(%rip), %r8
    leaq 8(%r8), %r10
    testq $8184, %r10
    je .Lmain.Point.no.4
    movq %rax, -8(%r10)
    movq %r10, _free_lists+16(%rip)
    jmp .Lmain.Point.join.10
.Lmain.Point.no.9:
    .loc 1 9    # println_i64(turn(n * 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
    addl $-1, 4(%rax)
.Lmain.Point.join.10:
    imulq $9, %rbx, %rcx
    movq %rbx, -8(%rsp)
    movl $1, %edi
    movl $2, %esi
    movl $3, %ebp
    movl $4, %eax
    movl $5, %edx
    movq %rdx, -32(%rsp)
    movl $6, %edx
    movl $7, %ebx
    movl $8, %r8d
    movl $9, %r9d
    movl $10, %r10d
    movl $11, %r12d
    movl $12, %r14d
    movl $13, %r13d
    .loc 1 5    # if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    testq %rcx, %rcx
    je .Lmain.Point.yes.19
.Lmain.Point.no.12:
    imulq $2, %rdi, %r15
    cmpq $1, %rcx
    je .Lmain.Point.yes.18
    imulq $2, %rsi, %rsi
    cmpq $2, %rcx
    je .Lmain.Point.yes.17
    imulq $2, %rbp, %rbp
    cmpq $3, %rcx
    je .Lmain.Point.yes.16
    imulq $2, %rax, %rax
    leaq -4(%rcx), %rcx
    movq -32(%rsp), %rdi
    movq %r9, -32(%rsp)
    movq %r13, %r9
    movq %rax, %r13
    movq %r8, %rax
    movq %r14, %r8
    movq %rbp, %r14
    movq %rbx, %rbp
    movq %r12, %rbx
    movq %rsi, %r12
    movq %rdx, %rsi
    movq %r10, %rdx
    movq %r15, %r10
    testq %rcx, %rcx
    jne .Lmain.Point.no.12
    jmp .Lmain.Point.yes.19
.Lmain.Point.yes.16:
    subq %rbp, %rax
    .loc 1 8    # mark().case { Point(n, k) =>
    jmp .Lmain.Point.returned.20
.Lmain.Point.yes.17:
    .loc 1 5    # if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    subq %rsi, %rbp
    .loc 1 8    # mark().case { Point(n, k) =>
    movq %rbp, %rax
    jmp .Lmain.Point.returned.20
.Lmain.Point.yes.18:
    .loc 1 5    # if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    subq %r15, %rsi
    .loc 1 8    # mark().case { Point(n, k) =>
    movq %rsi, %rax
    jmp .Lmain.Point.returned.20
.Lmain.Point.yes.19:
    .loc 1 5    # if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
    subq %r13, %rdi
    .loc 1 8    # mark().case { Point(n, k) =>
    movq %rdi, %rax
.Lmain.Point.returned.20:
    .loc 1 9    # println_i64(turn(n * 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
    movl $1, %ebx
    subq $32, %rsp                      ; .cfi_def_cfa_offset 40
    call _print
    addq $32, %rsp                      ; .cfi_def_cfa_offset 8
    .loc 1 10   # if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    movq -8(%rsp), %rbx
    movq -24(%rsp), %rbp
    cmpq %rbp, %rbx
    jge .Lmain.Point.no.22
    leaq 1(%rbx), %rbx
    .loc 1 8    # mark().case { Point(n, k) =>
    movq -16(%rsp), %rdi
    addl $1, 4(%rdi)
    .loc 1 10   # if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    movl (%rdi), %eax
    movq _shapes+8(%rax), %rcx
    .loc 1 8    # mark().case { Point(n, k) =>
    movq %rdi, %rax
    jmp *%rcx
.Lmain.Point.no.22:
    movq -16(%rsp), %rdi
    cmpl $0, 4(%rdi)
    je .Lmain.Point.yes.24
    addl $-1, 4(%rdi)
    .loc 1 10   # if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    movl $9, %eax
    .loc 1 8    # mark().case { Point(n, k) =>
    jmp _finish
.Lmain.Point.no.4:
    movq %rax, %rcx
    andq $-8192, %rcx
    movq (%rcx), %rdx
    movq %rdx, (%rax)
    movq %rax, (%rcx)
    addq $1, 24(%rcx)
    testq %rdx, %rdx
    jne .Lmain.Point.join.10
    movq %rcx, %r11
    subq $32, %rsp                      ; .cfi_def_cfa_offset 40
    call _reopen
    addq $32, %rsp                      ; .cfi_def_cfa_offset 8
    jmp .Lmain.Point.join.10
.Lmain.Point.yes.24:
    movq %rdi, %r11
    subq $32, %rsp                      ; .cfi_def_cfa_offset 40
    call _free
    addq $32, %rsp                      ; .cfi_def_cfa_offset 8
    .loc 1 10   # if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
    movl $9, %eax
    .loc 1 8    # mark().case { Point(n, k) =>
    jmp _finish
    .cfi_endproc
    .size main.Point, . - main.Point

    .p2align 4
    .type main.goto, %function
main.goto:
    .cfi_startproc
    .loc 1 3    # def mark(): Point { label k { Point(0, k) } }
    movq _unwind_values(%rip), %rax
    movq _unwind_values+8(%rip), %rdi
    movl (%rax), %esi
    movq _shapes+8(%rsi), %r8
    xorl %ebx, %ebx
    jmp *%r8
    .cfi_endproc
    .size main.goto, . - main.goto

    .p2align 4
    .type main.start, %function
main.start:
    .cfi_startproc
    .loc 1 7    # def main(times: i64): i64 {
    movq _free_lists+16(%rip), %rbp
    testq $8184, %rbp
    je .Lmain.start.no.3
.Lmain.start.join.4:
    movq -8(%rbp), %r12
    leaq -8(%rbp), %r14
    movq %r14, _free_lists+16(%rip)
    .loc 1 8    # mark().case { Point(n, k) =>
    movq $0, (%r12)
    movq %rax, 8(%r12)
    .loc 1 3    # def mark(): Point { label k { Point(0, k) } }
    movq %r12, _unwind_values(%rip)
    movq %r12, _unwind_values+8(%rip)
    .loc 1 7    # def main(times: i64): i64 {
    addl $1, 4(%r12)
    .loc 1 3    # def mark(): Point { label k { Point(0, k) } }
    movq $main.goto, _unwind_code(%rip)
    movq $1, _unwind_target(%rip)
    .loc 1 7    # def main(times: i64): i64 {
    movq _unwind_target(%rip), %rax
    testq %rax, %rax
    jne .Lmain.start.no.6
    xorl %eax, %eax
    jmp _finish
.Lmain.start.no.3:
    movq $16, %r11
    call _refill
    movq _free_lists+16(%rip), %rbp
    jmp .Lmain.start.join.4
.Lmain.start.no.6:
    leaq -0(%rsp), %rcx
    shlq $27, %rcx
    cmpq %rcx, %rax
    jne .Lmain.start.others.13
.Lmain.start.landing.9:
    movq $0, _unwind_target(%rip)
    movq _unwind_code(%rip), %rax
    call *%rax
    movq %rax, %rcx
    movq _unwind_target(%rip), %rax
    testq %rax, %rax
    je .Lmain.start.yes.14
    leaq -0(%rsp), %rcx
    shlq $27, %rcx
    cmpq %rcx, %rax
    je .Lmain.start.landing.9
.Lmain.start.others.13:
    ret
.Lmain.start.yes.14:
    movq %rcx, %rax
    jmp _finish
    .cfi_endproc
    .size main.start, . - main.start

    .p2align 4
    .type main, %function
main:
    .cfi_startproc
    .loc 1 7    # def main(times: i64): i64 {
    movq _arguments(%rip), %rax
    jmp main.start
    .cfi_endproc
    .size main, . - main

/* The runtime */
    .section .text.runtime,"ax",%progbits

    .p2align 4
    .type _boot, %function
_boot:
    .cfi_startproc
    movq %rax, -8(%rsp)
    subq $32, %rsp                      ; .cfi_def_cfa_offset 40
    call _start_output
    addq $32, %rsp                      ; .cfi_def_cfa_offset 8
    movq -8(%rsp), %rcx
    movq (%rcx), %rbp
    movq _argument_count(%rip), %r8
    leaq 1(%r8), %r9
    shlq $3, %r8
    movq %r8, -24(%rsp)
    cmpq %r9, %rbp
    je .L_boot.read.3
    movq %rbp, -16(%rsp)
    movq %rcx, -8(%rsp)
    jmp .L_boot.refuse.8
.L_boot.read.3:
    movq %rbp, -16(%rsp)
    xorl %r15d, %r15d
    movq %r15, -32(%rsp)
    movq -24(%rsp), %r8
    cmpq %r8, %r15
    je .L_boot.ready.12
.L_boot.parse.5:
    movq %r8, -24(%rsp)
    movq 16(%rcx,%r15), %rax
    movq %rcx, -8(%rsp)
    movq %r15, -32(%rsp)
    subq $32, %rsp                      ; .cfi_def_cfa_offset 40
    call _parse_integer
    addq $32, %rsp                      ; .cfi_def_cfa_offset 8
    movq -32(%rsp), %r15
    movq %rbx, _arguments(%r15)
    leaq 8(%r15), %r15
    testq %rax, %rax
    je .L_boot.refuse.8
    movq -8(%rsp), %rcx
    movq -24(%rsp), %r8
    cmpq %r8, %r15
    jne .L_boot.parse.5
    jmp .L_boot.ready.12
.L_boot.refuse.8:
    movl $_usage_start, %eax
    subq $32, %rsp                      ; .cfi_def_cfa_offset 40
    call _complain
    addq $32, %rsp                      ; .cfi_def_cfa_offset 8
    movq -16(%rsp), %rax
    testq %rax, %rax
    je .L_boot.finish.11
    movq -8(%rsp), %rax
    movq 8(%rax), %rax
    subq $32, %rsp                      ; .cfi_def_cfa_offset 40
    call _complain
    addq $32, %rsp                      ; .cfi_def_cfa_offset 8
.L_boot.finish.11:
    movl $_usage, %eax
    subq $32, %rsp                      ; .cfi_def_cfa_offset 40
    call _complain
    addq $32, %rsp                      ; .cfi_def_cfa_offset 8
    movl $2, %eax
    jmp _quit
.L_boot.ready.12:
    subq $32, %rsp                      ; .cfi_def_cfa_offset 40
    call _start_memory
    addq $32, %rsp                      ; .cfi_def_cfa_offset 8
    movl $_run, %ebx
    jmp _on_stack
    .cfi_endproc
    .size _boot, . - _boot

    .p2align 4
    .type _run, %function
_run:
    .cfi_startproc
    call main
.L_run.resume.2:
    movq $0, _unwind_target(%rip)
    movq _unwind_code(%rip), %rbp
    call *%rbp
    jmp .L_run.resume.2
    .cfi_endproc
    .size _run, . - _run

    .p2align 4
    .type _parse_integer, %function
_parse_integer:
    .cfi_startproc
    movzbl (%rax), %ebp
    leaq 1(%rax), %rsi
    cmpq $45, %rbp
    je .L_parse_integer.signed.6
    cmpq $43, %rbp
    je .L_parse_integer.signed.6
    xorl %ebx, %ebx
    jmp .L_parse_integer.digit.7
.L_parse_integer.signed.6:
    xorl %ebx, %ebx
    movq %rsi, %rax
.L_parse_integer.digit.7:
    movzbl (%rax), %ecx
    leaq -48(%rcx), %rcx
    testq %rcx, %rcx
    jl .L_parse_integer.wrong.22
    cmpq $9, %rcx
    jg .L_parse_integer.wrong.22
    movq $-922337203685477580, %rdx
    cmpq %rdx, %rbx
    jl .L_parse_integer.wrong.22
    imulq $10, %rbx, %rbx
    subq %rcx, %rbx
    testq %rbx, %rbx
    jg .L_parse_integer.wrong.22
    leaq 1(%rax), %rax
    cmpb $0, (%rax)
    jne .L_parse_integer.digit.7
    cmpq $45, %rbp
    je .L_parse_integer.negative.17
    negq %rbx
    testq %rbx, %rbx
    jl .L_parse_integer.wrong.22
    movl $1, %eax
    ret
.L_parse_integer.negative.17:
    movl $1, %eax
    ret
.L_parse_integer.wrong.22:
    xorl %eax, %eax
    xorl %ebx, %ebx
    ret
    .cfi_endproc
    .size _parse_integer, . - _parse_integer

    .p2align 4
    .type _finish, %function
_finish:
    .cfi_startproc
    jmp _exit
    .cfi_endproc
    .size _finish, . - _finish

    .p2align 4
    .type _exit, %function
_exit:
    .cfi_startproc
    movq %rax, -8(%rsp)
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _flush
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
    movq -8(%rsp), %rax
    jmp _quit
    .cfi_endproc
    .size _exit, . - _exit

    .p2align 4
    .type _division_by_zero, %function
_division_by_zero:
    .cfi_startproc
    movl $_division_message, %eax
    movl $70, %ebx
    jmp _fail
    .cfi_endproc
    .size _division_by_zero, . - _division_by_zero

    .p2align 4
    .type _fail, %function
_fail:
    .cfi_startproc
    movq %rax, -8(%rsp)
    movq %rbx, -16(%rsp)
    subq $16, %rsp                      ; .cfi_def_cfa_offset 24
    call _flush
    addq $16, %rsp                      ; .cfi_def_cfa_offset 8
    movq -8(%rsp), %rax
    subq $16, %rsp                      ; .cfi_def_cfa_offset 24
    call _complain
    addq $16, %rsp                      ; .cfi_def_cfa_offset 8
    movq -16(%rsp), %rax
    jmp _quit
    .cfi_endproc
    .size _fail, . - _fail

    .p2align 4
    .type _quit, %function
_quit:
    .cfi_startproc
    movq %rax, %rdi
    movl $231, %eax
    syscall
    ud2
    .cfi_endproc
    .size _quit, . - _quit

    .p2align 4
    .type _start_memory, %function
_start_memory:
    .cfi_startproc
    movl $_signal_stack_record, %edi
    xorl %esi, %esi
    movl $131, %eax
    syscall
    movl $11, %edi
    movl $_signal_action, %esi
    xorl %edx, %edx
    movl $8, %r10d
    movl $13, %eax
    syscall
    movq $34359738368, %rax
    movq %rax, _budget(%rip)
    movl $_kernel_reply, %edi
    movl $99, %eax
    syscall
    movq _kernel_reply+32(%rip), %rcx
    movq _kernel_reply+64(%rip), %rdx
    leaq (%rcx,%rdx), %rcx
    movq %rcx, %rdx
    shrq $3, %rdx
    subq %rdx, %rcx
    testq %rax, %rax
    jne .L_start_memory.first_pages.4
    movq %rcx, _budget(%rip)
.L_start_memory.first_pages.4:
    movq $34360000512, %rax
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _grow_heap
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
    movq %rax, -8(%rsp)
    movq $68719214592, %rax
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _grow_stack
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
    movq -8(%rsp), %rcx
    testq %rax, %rcx
    jne .L_start_memory.query.6
    movl $_memory_message, %eax
    movl $70, %ebx
    jmp _fail
.L_start_memory.query.6:
    xorl %edi, %edi
    movl $9, %esi
    xorl %edx, %edx
    movl $_kernel_reply, %r10d
    movl $302, %eax
    syscall
    cmpq $-1, _kernel_reply(%rip)
    jne .L_start_memory.ready.9
    movq $34361835520, %rax
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _grow_heap
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
    movq $68717379584, %rax
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _grow_stack
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
    movq $34426847232, %rax
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _grow_heap
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
    movq $68652367872, %rax
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _grow_stack
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
.L_start_memory.ready.9:
    movq $68719476736, %rax
    ret
    .cfi_endproc
    .size _start_memory, . - _start_memory

    .p2align 4
    .type _fault, %function
_fault:
    .cfi_startproc
    movq 16(%rax), %rcx
    movq _heap_end(%rip), %rbp
    movq _stack_end(%rip), %r9
    movq %rcx, %r10
    subq %rbp, %r10
    subq %rcx, %r9
    testq %r10, %r10
    jl .L_fault.invalid.5
    testq %r9, %r9
    jg .L_fault.between.6
.L_fault.invalid.5:
    movl $_fault_message, %eax
    movl $139, %ebx
    jmp _fail
.L_fault.between.6:
    cmpq %r9, %r10
    jge .L_fault.stack.12
    movq $34359738368, %rdx
    movq %rcx, %rax
    subq %rdx, %rax
    shrq $3, %rax
    leaq (%rcx,%rax), %rax
    movq %rcx, -8(%rsp)
    leaq 2097152(%rax), %rax
    andq $-2097152, %rax
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _grow_heap
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
    testq %rax, %rax
    jne .L_fault.mapped.16
    movq -8(%rsp), %rdx
    leaq 65536(%rdx), %rax
    andq $-65536, %rax
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _grow_heap
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
    testq %rax, %rax
    je .L_fault.exhausted.18
    jmp .L_fault.mapped.16
.L_fault.stack.12:
    movq %rcx, %rdx
    movq $68719476736, %rcx
    subq %rdx, %rcx
    shrq $3, %rcx
    movq %rdx, %rax
    subq %rcx, %rax
    movq %rdx, -8(%rsp)
    andq $-2097152, %rax
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _grow_stack
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
    testq %rax, %rax
    jne .L_fault.mapped.16
    movq -8(%rsp), %rax
    andq $-65536, %rax
    subq $8, %rsp                       ; .cfi_def_cfa_offset 16
    call _grow_stack
    addq $8, %rsp                       ; .cfi_def_cfa_offset 8
    testq %rax, %rax
    je .L_fault.exhausted.18
.L_fault.mapped.16:
    ret
.L_fault.exhausted.18:
    movl $_memory_message, %eax
    movl $70, %ebx
    jmp _fail
    .cfi_endproc
    .size _fault, . - _fault

    .p2align 4
    .type _grow_heap, %function
_grow_heap:
    .cfi_startproc
    movq %rax, %rsi
    movq _heap_end(%rip), %rax
    movl $_heap_end, %edi
    movq %rsi, %rbx
    jmp _map
    .cfi_endproc
    .size _grow_heap, . - _grow_heap

    .p2align 4
    .type _grow_stack, %function
_grow_stack:
    .cfi_startproc
    movq _stack_end(%rip), %rbx
    movl $_stack_end, %edi
    movq %rax, %rsi
    jmp _map
    .cfi_endproc
    .size _grow_stack, . - _grow_stack

    .p2align 4
    .type _map, %function
_map:
    .cfi_startproc
    movq %rsi, %rbp
    movq %rdi, %r13
    movq %rbx, %rsi
    subq %rax, %rsi
    movq _budget(%rip), %r12
    subq %rsi, %r12
    testq %r12, %r12
    jl .L_map.refused.5
    movl $3, %edx
    movl $1064994, %r10d
    movq $-1, %r8
    xorl %r9d, %r9d
    movq %rax, %rdi
    movl $9, %eax
    syscall
    cmpq %rdi, %rax
    je .L_map.granted.6
.L_map.refused.5:
    xorl %eax, %eax
    ret
.L_map.granted.6:
    movq %r12, _budget(%rip)
    movq %r13, %rax
    movq %rbp, %rcx
    movq %rcx, (%rax)
    cmpq $2097152, %rsi
    jl .L_map.done.9
    movl $14, %edx
    movl $28, %eax
    syscall
.L_map.done.9:
    movl $1, %eax
    ret
    .cfi_endproc
    .size _map, . - _map

    .p2align 4
    .type _reopen, %function
_reopen:
    .cfi_startproc
    movq %rax, -8(%rsp)
    movq %rbx, -16(%rsp)
    movq %rbp, -24(%rsp)
    movq %r11, %rax
    movq 16(%rax), %rbx
    movq _open_pages(%rbx), %rbp
    movq %rbp, 8(%rax)
    movq %rax, _open_pages(%rbx)
    movq -8(%rsp), %rax
    movq -16(%rsp), %rbx
    movq -24(%rsp), %rbp
    ret
    .cfi_endproc
    .size _reopen, . - _reopen

    .p2align 4
    .type _refill, %function
_refill:
    .cfi_startproc
    movq %rax, -8(%rsp)
    movq %rcx, -16(%rsp)
    movq %rdx, -24(%rsp)
    movq %rbx, -32(%rsp)
    movq %rbp, -40(%rsp)
    movq %rsi, -48(%rsp)
    movq %rdi, -56(%rsp)
    movq %r9, -64(%rsp)
    movq %r10, -72(%rsp)
    movq %r14, -80(%rsp)
    movq %r11, %rbp
    movq _free_lists(%rbp), %rcx
    testq %rcx, %rcx
    jne .L_refill.choose.4
    movq _heap_next(%rip), %rcx
    leaq 8192(%rcx), %r9
    movq %r9, _heap_next(%rip)
.L_refill.choose.4:
    movq _open_pages(%rbp), %rbx
    testq %rbx, %rbx
    je .L_refill.extend.11
.L_refill.open.5:
    movq 8(%rbx), %rax
    movq %rax, _open_pages(%rbp)
    movq 24(%rbx), %rax
    movq (%rbx), %rsi
    movq $0, (%rbx)
    movq $0, 24(%rbx)
    movq %rax, %rdx
    shlq $3, %rdx
    leaq (%rcx,%rdx), %rdx
    leaq 1(%rax), %rdi
    imulq %rbp, %rdi
    cmpq $8160, %rdi
    jg .L_refill.whole.12
    movq %rdx, %rax
.L_refill.listed.8:
    leaq -8(%rax), %rax
    movq %rsi, (%rax)
    movq (%rsi), %rsi
    testq %rsi, %rsi
    je .L_refill.filled.16
    jmp .L_refill.listed.8
.L_refill.extend.11:
    movq _heap_next(%rip), %rbx
    leaq 8223(%rbp), %rax
    andq $-8192, %rax
    leaq (%rbx,%rax), %rdx
    movq %rdx, _heap_next(%rip)
    movq %rbp, 16(%rbx)
    leaq -32(%rax), %rax
    cqto
    idivq %rbp
.L_refill.whole.12:
    movq %rax, %rdx
    shlq $3, %rdx
    leaq (%rcx,%rdx), %rdx
    imulq %rbp, %rax
    leaq (%rbx,%rax), %r10
    leaq (%rbp,%rbp), %r9
    subq %rbp, %r10
    leaq 32(%r10), %r14
.L_refill.ordered.13:
    movq %r14, %rsi
    subq %rbp, %rsi
    movq %r14, %rax
    subq %r9, %rax
    movq %rsi, %rbx
    subq %r9, %rbx
    movq %r14, (%rcx)
    movq %rsi, 8(%rcx)
    movq %rax, 16(%rcx)
    movq %rbx, 24(%rcx)
    subq %r9, %rax
    leaq 32(%rcx), %rcx
    cmpq %rdx, %rcx
    jge .L_refill.filled.16
    movq %rax, %r14
    jmp .L_refill.ordered.13
.L_refill.filled.16:
    testq $8160, %rdx
    jne .L_refill.done.18
    movq %rdx, %rcx
    movq _open_pages(%rbp), %rbx
    testq %rbx, %rbx
    jne .L_refill.open.5
    jmp .L_refill.extend.11
.L_refill.done.18:
    movq %rdx, _free_lists(%rbp)
    movq -8(%rsp), %rax
    movq -16(%rsp), %rcx
    movq -24(%rsp), %rdx
    movq -32(%rsp), %rbx
    movq -40(%rsp), %rbp
    movq -48(%rsp), %rsi
    movq -56(%rsp), %rdi
    movq -64(%rsp), %r9
    movq -72(%rsp), %r10
    movq -80(%rsp), %r14
    ret
    .cfi_endproc
    .size _refill, . - _refill

    .p2align 4
    .type _free, %function
_free:
    .cfi_startproc
    movq %rax, -8(%rsp)
    movq %rcx, -16(%rsp)
    movq %rdx, -24(%rsp)
    movq %rbx, -32(%rsp)
    movq %rbp, -40(%rsp)
    movq %rdi, -48(%rsp)
    movq %r12, -56(%rsp)
    movq %r13, -64(%rsp)
    movq %r11, %rdx
    xorl %eax, %eax
.L_free.cell.2:
    movl (%rdx), %edi
    movl _shapes+4(%rdi), %r13d
    movl _shapes(%rdi), %r12d
    xorl %ecx, %ecx
.L_free.fields.3:
    testq %r13, %r13
    je .L_free.finished.12
.L_free.field.4:
    movq (%rdx,%r13), %rbx
    leaq -8(%r13), %r13
    testb $1, %bl
    jne .L_free.fields.3
    cmpl $0, 4(%rbx)
    jne .L_free.lives.9
    testq %rcx, %rcx
    je .L_free.only.8
    movl %eax, 4(%rcx)
    shrq $3, %rcx
    movq %rcx, %rax
    movq %rbx, %rcx
    testq %r13, %r13
    jne .L_free.field.4
    jmp .L_free.finished.12
.L_free.only.8:
    movq %rbx, %rcx
    testq %r13, %r13
    jne .L_free.field.4
    jmp .L_free.finished.12
.L_free.lives.9:
    addl $-1, 4(%rbx)
    testq %r13, %r13
    jne .L_free.field.4
.L_free.finished.12:
    movq _free_lists(%r12), %rbx
    leaq 8(%rbx), %rbx
    testq $8184, %rbx
    je .L_free.no.14
    movq %rdx, -8(%rbx)
    movq %rbx, _free_lists(%r12)
.L_free.join.18:
    testq %rcx, %rcx
    je .L_free.backlog.20
    movq %rcx, %rdx
    jmp .L_free.cell.2
.L_free.backlog.20:
    movl $4294967295, %ecx
    andq %rcx, %rax
    testq %rax, %rax
    je .L_free.done.22
    shlq $3, %rax
    movq $34359738368, %rbx
    leaq (%rax,%rbx), %rdx
    movl 4(%rdx), %eax
    jmp .L_free.cell.2
.L_free.done.22:
    movq -8(%rsp), %rax
    movq -16(%rsp), %rcx
    movq -24(%rsp), %rdx
    movq -32(%rsp), %rbx
    movq -40(%rsp), %rbp
    movq -48(%rsp), %rdi
    movq -56(%rsp), %r12
    movq -64(%rsp), %r13
    ret
.L_free.no.14:
    movq %rdx, %rbx
    andq $-8192, %rbx
    movq (%rbx), %rbp
    movq %rbp, (%rdx)
    movq %rdx, (%rbx)
    addq $1, 24(%rbx)
    testq %rbp, %rbp
    jne .L_free.join.18
    movq %rbx, %r11
    subq $64, %rsp                      ; .cfi_def_cfa_offset 72
    call _reopen
    addq $64, %rsp                      ; .cfi_def_cfa_offset 8
    jmp .L_free.join.18
    .cfi_endproc
    .size _free, . - _free

    .p2align 4
    .type _start_output, %function
_start_output:
    .cfi_startproc
    movl $1, %edi
    movl $21505, %esi
    movl $_kernel_reply, %edx
    movl $16, %eax
    syscall
    movq %rax, _is_no_terminal(%rip)
    ret
    .cfi_endproc
    .size _start_output, . - _start_output

    .p2align 4
    .type _print, %function
_print:
    .cfi_startproc
    movb $10, _digits+23(%rip)
    movq %rax, %r9
    negq %r9
    testq %rax, %rax
    jge .L_print.positive.3
    movq %rax, %rbp
    movl $23, %ecx
    movq %rbp, %r9
    jmp .L_print.digit.4
.L_print.positive.3:
    movq %rax, %rbp
    movl $23, %ecx
.L_print.digit.4:
    movl $10, %r14d
    movq %r9, %rax
    cqto
    idivq %r14
    imulq $10, %rax, %rdx
    subq %r9, %rdx
    leaq 48(%rdx), %rdx
    leaq -1(%rcx), %rcx
    movb %dl, _digits(%rcx)
    testq %rax, %rax
    je .L_print.sign.6
    movq %rax, %r9
    jmp .L_print.digit.4
.L_print.sign.6:
    movq %rbp, %rax
    testq %rax, %rax
    jge .L_print.append.9
    leaq -1(%rcx), %rcx
    movb $45, _digits(%rcx)
.L_print.append.9:
    leaq 23(%rbx), %rdx
    movq _output_size(%rip), %rax
    cmpq %rdx, %rcx
    je .L_print.copied.12
.L_print.byte.11:
    movzbl _digits(%rcx), %ebp
    movb %bpl, _output(%rax)
    leaq 1(%rcx), %rcx
    leaq 1(%rax), %rax
    cmpq %rdx, %rcx
    jne .L_print.byte.11
.L_print.copied.12:
    movq %rax, _output_size(%rip)
    cmpq $65500, %rax
    jg .L_print.flush.18
    testq %rbx, %rbx
    je .L_print.done.20
    cmpq $0, _is_no_terminal(%rip)
    jne .L_print.done.20
.L_print.flush.18:
    jmp _flush
.L_print.done.20:
    ret
    .cfi_endproc
    .size _print, . - _print

    .p2align 4
    .type _print_bytes, %function
_print_bytes:
    .cfi_startproc
    movq _output_size(%rip), %rbp
    testq %rax, %rax
    je .L_print_bytes.copied.4
.L_print_bytes.byte.3:
    movb %al, _output(%rbp)
    shrq $8, %rax
    leaq 1(%rbp), %rbp
    testq %rax, %rax
    jne .L_print_bytes.byte.3
.L_print_bytes.copied.4:
    movq %rbp, _output_size(%rip)
    cmpq $65500, %rbp
    jle .L_print_bytes.done.6
    jmp _flush
.L_print_bytes.done.6:
    ret
    .cfi_endproc
    .size _print_bytes, . - _print_bytes

    .p2align 4
    .type _flush, %function
_flush:
    .cfi_startproc
    movq _output_size(%rip), %rdi
    movl $1, %eax
    movl $_output, %ebx
    call _write
    movq $0, _output_size(%rip)
    testq %rax, %rax
    je .L_flush.failed.3
    ret
.L_flush.failed.3:
    movl $_output_message, %eax
    movl $70, %ebx
    jmp _fail
    .cfi_endproc
    .size _flush, . - _flush

    .p2align 4
    .type _complain, %function
_complain:
    .cfi_startproc
    xorl %edi, %edi
    movzbl (%rax,%rdi), %r8d
    movq %rax, %rbx
    leaq 1(%rdi), %r9
    testq %r8, %r8
    je .L_complain.measured.4
.L_complain.more.3:
    movq %rbx, %rax
    movq %r9, %rdi
    movzbl (%rax,%rdi), %r8d
    movq %rax, %rbx
    leaq 1(%rdi), %r9
    testq %r8, %r8
    jne .L_complain.more.3
.L_complain.measured.4:
    movl $2, %eax
    jmp _write
    .cfi_endproc
    .size _complain, . - _complain

    .p2align 4
    .type _write, %function
_write:
    .cfi_startproc
    movq %rdi, %rdx
    movq %rbx, %rsi
    testq %rdx, %rdx
    je .L_write.done.11
.L_write.edge.3:
    movq %rax, %rdi
.L_write.attempt.4:
    movl $1, %eax
    syscall
    testq %rax, %rax
    jge .L_write.advance.10
    cmpq $-4, %rax
    je .L_write.attempt.4
    cmpq $-11, %rax
    je .L_write.attempt.4
    xorl %eax, %eax
    ret
.L_write.advance.10:
    leaq (%rsi,%rax), %rsi
    subq %rax, %rdx
    movq %rdi, %rax
    testq %rdx, %rdx
    jne .L_write.edge.3
.L_write.done.11:
    movl $1, %eax
    ret
    .cfi_endproc
    .size _write, . - _write

    .globl _start
_start:
    movq %rsp, %rax
    jmp _boot

# Takes the top of a stack, and the function to run on it. Backtraces end here.
_on_stack:
    .cfi_startproc
    .cfi_undefined rip
    movq %rax, %rsp
    call *%rbx
    ud2
    .cfi_endproc

# The kernel passes the signal's information second.
_on_signal:
    movq %rsi, %rax
    jmp _fault

_after_signal:
    movl $15, %eax  # rt_sigreturn
    syscall

    .data
    .balign 8
# The handler, SA_SIGINFO | SA_ONSTACK | SA_RESTORER, the way back, and the signals to block.
_signal_action:
    .quad _on_signal, 0x0c000004, _after_signal, 0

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
