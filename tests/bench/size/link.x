ENTRY(main)

/* The compiler's runtime (memcpy, division) gets a section of its own, to be counted apart. */
SECTIONS {
    .runtime : { *compiler_builtins*:*(.text* .rodata*) }
    .flash : { *(.text* .rodata* .data*) }
    .driver_ram : { KEEP(*(.driver_ram)) }
    /DISCARD/ : { *(.ARM.exidx*) }
}
