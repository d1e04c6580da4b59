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

# The system calls that the machine IR has no name for, as functions of up to four arguments.
_linux_openat:
    movl $257, %ecx
    jmp 1f
_linux_read:
    movl $0, %ecx
    jmp 1f
_linux_close:
    movl $3, %ecx
    jmp 1f
_linux_ppoll:
    movl $271, %ecx
    jmp 1f
_linux_rt_sigprocmask:
    movl $14, %ecx
1:
    movq %rsi, %r10
    movq %rdi, %rdx
    movq %rbx, %rsi
    movq %rax, %rdi
    movl %ecx, %eax
    syscall
    ret

    .data
    .balign 8
# The handler, SA_SIGINFO | SA_ONSTACK | SA_RESTORER, the way back, and the signals to block.
_signal_action:
    .quad _on_signal, 0x0c000004, _after_signal, 0
