/* The linker's map of the C5535, in bytes. The last 8 KiB belong to the ROM until it has booted. */

-stack 0x1000
-sysstack 0x800
-heap 0

MEMORY
{
    DARAM:   origin = 0x0000C0, length = 0x00FF40
    VECTORS: origin = 0x010000, length = 0x000100
    SARAM:   origin = 0x010100, length = 0x01CF00
    LINES:   origin = 0x02D000, length = 0x013000 /* Within one page of 64 Ki words. */
}

SECTIONS
{
    .stack    > DARAM align = 4
    .sysstack > DARAM align = 4
    .state    > DARAM align = 8
    .bss      > DARAM
    .data     > DARAM

    .lines    > LINES align = 4

    vectors   > VECTORS
    .text     > SARAM
    .const    > SARAM
    .cinit    > SARAM
    .switch   > SARAM
    .cio      > SARAM
    .sysmem   > SARAM
}
