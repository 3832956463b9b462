# pinna-tracker.hex for the Arduino Nano, where avr-gcc is found. It lies in share/pinna beside
# bin, in the build tree as when installed, and the programs look for it there.

find_program(PINNA_AVR_GCC avr-gcc)
find_program(PINNA_AVR_OBJCOPY avr-objcopy)
if(NOT PINNA_AVR_GCC OR NOT PINNA_AVR_OBJCOPY)
    set(excuse "pinna-tracker.hex is not built: avr-gcc is not on the PATH")
    add_custom_target(tracker_image COMMAND ${CMAKE_COMMAND} -E echo ${excuse} VERBATIM)
    message(WARNING ${excuse})
    return()
endif()

set(own
    angles.c
    bno055.c
    drivers/clock.c
    drivers/i2c.c
    drivers/panel.c
    drivers/uart.c
    main.c
    mpu6050.c
    report.c
    store.c
    wearer.c)
list(TRANSFORM own PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
set(shared dsp/bias.c dsp/fixed.c dsp/geometry.c dsp/imu.c dsp/steady.c link/crc.c)
list(TRANSFORM shared PREPEND ${PROJECT_SOURCE_DIR}/firmware/)
set(sources ${own} ${shared} ${CMAKE_CURRENT_SOURCE_DIR}/fixed_mul.S)
file(GLOB_RECURSE headers ${PROJECT_SOURCE_DIR}/firmware/*.h)

set(flags -mmcu=atmega328p -std=gnu99 -Wall -Wextra -Wshadow -I${PROJECT_SOURCE_DIR}
          -DF_CPU=16000000UL -DPINNA_VERSION="${PROJECT_VERSION}" -DFIXED_MUL_IN_ASSEMBLY
          -DSTEADY_USES_FIELD=0)
set(elf ${CMAKE_CURRENT_BINARY_DIR}/pinna-tracker.elf)
set(folder ${PROJECT_BINARY_DIR}/share/pinna)

# The old bootloader leaves 30 KiB of flash, and the linker is told so. Without -fconserve-stack,
# inlining adds the filter's frames together and all but fills the RAM.
add_custom_command(
    OUTPUT ${folder}/pinna-tracker.hex ${elf}
    COMMAND ${PINNA_AVR_GCC} ${flags} $<$<BOOL:${CMAKE_COMPILE_WARNING_AS_ERROR}>:-Werror>
            -O2 -flto -fconserve-stack -mrelax
            -Wl,--gc-sections,--defsym=__TEXT_REGION_LENGTH__=30720
            ${sources} -o ${elf}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND ${PINNA_AVR_OBJCOPY} -O ihex -j .text -j .data ${elf} ${folder}/pinna-tracker.hex
    DEPENDS ${sources} ${headers}
    COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(tracker_image ALL DEPENDS ${folder}/pinna-tracker.hex)
install(FILES ${folder}/pinna-tracker.hex DESTINATION share/pinna)

# These are not in the compile database, so clang-tidy is given their flags.
get_filename_component(tools ${PINNA_AVR_GCC} DIRECTORY)
find_path(PINNA_AVR_LIBC avr/io.h HINTS ${tools}/../lib/avr/include ${tools}/../avr/include)
set_property(GLOBAL PROPERTY PINNA_AVR_SOURCES ${own})
set_property(GLOBAL PROPERTY PINNA_AVR_FLAGS
             --target=avr ${flags} -isystem ${PINNA_AVR_LIBC} -Wno-unknown-attributes
             -Wno-avr-rtlib-linking-quirks)
