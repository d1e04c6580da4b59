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

// The system calls that the machine IR has no name for, as functions of up to four arguments.
_linux_openat:
    mov x8, #56
    svc #0
    ret
_linux_read:
    mov x8, #63
    svc #0
    ret
_linux_close:
    mov x8, #57
    svc #0
    ret
_linux_ppoll:
    mov x8, #73
    svc #0
    ret
_linux_rt_sigprocmask:
    mov x8, #135
    svc #0
    ret

    .data
    .balign 8
// The handler, SA_SIGINFO | SA_ONSTACK, no way back of its own, and the signals to block.
_signal_action:
    .quad _on_signal, 0x08000004, 0, 0
