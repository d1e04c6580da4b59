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

# The system calls that the machine IR has no name for, as functions of up to four arguments.
_linux_openat:
    li a7, 56
    ecall
    ret
_linux_read:
    li a7, 63
    ecall
    ret
_linux_close:
    li a7, 57
    ecall
    ret
_linux_ppoll:
    li a7, 73
    ecall
    ret
_linux_rt_sigprocmask:
    li a7, 135
    ecall
    ret

    .data
    .balign 8
# The handler, SA_SIGINFO | SA_ONSTACK, and the signals to block.
_signal_action:
    .quad _on_signal, 0x08000004, 0
