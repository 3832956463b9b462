pinna_target(pinna_firmware
    SOURCES
        dsp/bias.c
        dsp/field.c
        dsp/fixed.c
        dsp/geometry.c
        dsp/gradient.c
        dsp/imu.c
        dsp/steady.c
        link/crc.c
        link/database.c
    )

# The board's compiler knows no later C, and each file keeps its private names there.
set_target_properties(pinna_firmware PROPERTIES C_STANDARD 90 C_EXTENSIONS OFF UNITY_BUILD OFF)

# The desktop counts cycles, and a simulated power cut leaves the firmware by an exception.
target_compile_definitions(pinna_firmware PUBLIC PINNA_DESKTOP)
target_compile_options(pinna_firmware PRIVATE -fexceptions)
include(${PROJECT_SOURCE_DIR}/cmake/BootImage.cmake)
