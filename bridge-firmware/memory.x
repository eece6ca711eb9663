MEMORY {
    BOOT2 : ORIGIN = 0x10000000, LENGTH = 0x100
    FLASH : ORIGIN = 0x10000100, LENGTH = 2M - 0x100
    STACK : ORIGIN = 0x20000000, LENGTH = 10K
    RAM   : ORIGIN = 0x20002800, LENGTH = 254K
}

/* Below the data, a stack that overflows faults instead of changing them. */
_stack_start = ORIGIN(STACK) + LENGTH(STACK);
_stack_end = ORIGIN(STACK);

/* A tick runs through more code than the flash's cache of 16 KB holds, and would stall for most of its time.
   So what every tick needs is copied to RAM with the data. The cache is left to USB and the host's frames. */
SECTIONS {
    .quick : ALIGN(4) {
        *(.text.*6Ticker4tick* .text.TIMER_IRQ_1 .text.IO_IRQ_BANK0 .text.*Hardware*5sense* .text.*Hardware*5drive*)
        *(.text.*7encoder*4read* .text.*7encoder*5count* .text.*5shift*5shift* .text.*6Wiring6levels*)
        *(.text.*9run_steps* .text.*6relays* .text.*6Memory6change* .text.*7set_row* .text.*6Orders*)
        *(.text.*8executor* .text.*5Items* .text.*5Queue* .text.*4Axes* .text.*12wanted_owner* .text.*7Spindle6demand*)
        *(.text.*5frame5write* .text.*6report* .text.*6alarms* .text.*serialize_field*)
        *(.text.*Deserialize*Segment* .rodata.*5frame3CRC*)
        *(.text.*aeabi_l* .text.*aeabi_mem* .text.*3mem6memcpy* .text.*div_rem* .text.*div*mod*)
        . = ALIGN(4);
    } > RAM AT > FLASH
} INSERT AFTER .data;
