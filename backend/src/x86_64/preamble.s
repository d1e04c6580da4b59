
    .globl _start
_start:
    movq %rsp, %rax
    jmp _boot

# Takes the top of a stack, and the function to run on it.
_on_stack:
    movq %rax, %rsp
    jmp *%rbx

# The kernel passes the signal's information second.
_on_signal:
    movq %rsi, %rax
    jmp _fault

_after_signal:
    movl $15, %eax  # rt_sigreturn
    syscall
