ENTRY(main)

/* count.py loads the program into its memory, which starts at 0. */
SECTIONS {
    . = 0x100;
    .flash : { *(.text* .rodata* .data*) }
    /DISCARD/ : { *(.ARM.exidx*) }
}
