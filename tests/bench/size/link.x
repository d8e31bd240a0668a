ENTRY(main)

/* The compiler's runtime (memcpy, division) gets a section of its own, to be counted apart. */
SECTIONS {
    .runtime : { *compiler_builtins*:*(.text* .rodata*) }
    .flash : { *(.text* .rodata* .data*) }
    /DISCARD/ : { *(.ARM.exidx*) }
}
