pinna_target(pinna_firmware
    SOURCES
        dsp/attenuation.c
        dsp/bearing.c
        dsp/bias.c
        dsp/cascade.c
        dsp/cost.c
        dsp/doppler.c
        dsp/field.c
        dsp/filter.c
        dsp/fir.c
        dsp/fixed.c
        dsp/generator.c
        dsp/geometry.c
        dsp/gradient.c
        dsp/grid.c
        dsp/head.c
        dsp/imu.c
        dsp/level.c
        dsp/ramp.c
        dsp/renderer.c
        dsp/reverb.c
        dsp/sine.c
        dsp/stage.c
        dsp/steady.c
        dsp/tables.c
        dsp/voice.c
        ezdsp/commands.c
        ezdsp/configuration.c
        ezdsp/drivers/aic3204.c
        ezdsp/drivers/chip.c
        ezdsp/drivers/flash.c
        ezdsp/drivers/i2c.c
        ezdsp/drivers/i2s.c
        ezdsp/drivers/mpu9250.c
        ezdsp/drivers/panel.c
        ezdsp/drivers/spi.c
        ezdsp/drivers/timers.c
        ezdsp/drivers/uart.c
        ezdsp/firmware.c
        ezdsp/journal.c
        ezdsp/link.c
        ezdsp/sound.c
        ezdsp/store.c
        ezdsp/tracking.c
        link/crc.c
        link/database.c
        link/flash_layout.c
        link/frame.c
        link/settings.c
        link/words.c
    )

# The board's compiler knows no later C, and each file keeps its private names there.
set_target_properties(pinna_firmware PROPERTIES C_STANDARD 90 C_EXTENSIONS OFF UNITY_BUILD OFF)

# The desktop counts cycles, and a simulated power cut leaves the firmware by an exception.
target_compile_definitions(pinna_firmware PUBLIC PINNA_DESKTOP)
target_compile_options(pinna_firmware PRIVATE -fexceptions)
include(${PROJECT_SOURCE_DIR}/cmake/BootImage.cmake)

add_subdirectory(tracker)
