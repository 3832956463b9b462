find_package(Qt6 REQUIRED COMPONENTS Network Test)
find_package(rapidcheck REQUIRED)
pkg_check_modules(jack REQUIRED IMPORTED_TARGET jack)

pinna_target(pinna_test_support GLUE
    SOURCES
        support/acoustics.cpp
        support/allocations.cpp
        support/properties.cpp
        support/rendering.cpp
        support/test.cpp
    USES pinna_core Qt6::Test rapidcheck PkgConfig::highway PkgConfig::mysofa)
set_source_files_properties(support/allocations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(pinna_test_support PUBLIC
    PINNA_SOURCE_DIR="${PROJECT_SOURCE_DIR}" PINNA_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

pinna_target(core_tests PROGRAM QT GLUE
    SOURCES
        core/acquisition/estimators_test.cpp
        core/acquisition/experiments_test.cpp
        core/acquisition/finishing_test.cpp
        core/acquisition/subject_test.cpp
        core/acquisition/take_making_test.cpp
        core/ambisonics/decoder_test.cpp
        core/ambisonics/harmonics_test.cpp
        core/ambisonics/loudspeakers_test.cpp
        core/board/board_engine_test.cpp
        core/bridge/bridge_test.cpp
        core/bridge/remote_control_test.cpp
        core/calibration/calibration_test.cpp
        core/eq/eq_test.cpp
        core/geometry/geometry_test.cpp
        core/hrtf/damaged_sofa_test.cpp
        core/hrtf/database_test.cpp
        core/hrtf/hrtf_files_test.cpp
        core/hrtf/hrtf_filters_test.cpp
        core/io/limits_test.cpp
        core/io/table_test.cpp
        core/listening/listening_test.cpp
        core/main.cpp
        core/measure/comparison_test.cpp
        core/measure/impulse_test.cpp
        core/protocols/formats_test.cpp
        core/render/accuracy_test.cpp
        core/render/endurance_test.cpp
        core/render/engine_test.cpp
        core/render/propagation_test.cpp
        core/render/room_test.cpp
        core/render/signals_test.cpp
        core/scene/editing_test.cpp
        core/scene/scene_test.cpp
        core/signal/clock_offset_test.cpp
        core/signal/delay_test.cpp
        core/signal/kernels_test.cpp
        core/signal/signal_test.cpp
        core/tracking/filters_test.cpp
        core/tracking/head_tracker_test.cpp
        core/tracking/logs_test.cpp
        core/tracking/steady_test.cpp
        firmware/fixed_head_test.cpp
        firmware/fixed_point_test.cpp
        firmware/fixed_renderer_test.cpp
        firmware/fixed_stage_test.cpp
        firmware/link_test.cpp
        firmware/portability_test.cpp
        firmware/tables_test.cpp
        tree/layers_test.cpp
        tree/manual_test.cpp
    USES pinna_test_support)

pinna_target(app_tests PROGRAM QT GLUE
    SOURCES
        app/abx_tab_test.cpp
        app/accessibility_test.cpp
        app/acquisition_tab_test.cpp
        app/arduino_flash_test.cpp
        app/bad_input_test.cpp
        app/board_page_test.cpp
        app/bridge_dialog_test.cpp
        app/cli_acquire_test.cpp
        app/cli_ambisonics_test.cpp
        app/cli_board_test.cpp
        app/cli_test.cpp
        app/cli_tracking_test.cpp
        app/connect_dialog_test.cpp
        app/hrtf_page_test.cpp
        app/impulse_tab_test.cpp
        app/jack_test.cpp
        app/main.cpp
        app/main_window_test.cpp
        app/old_formats_test.cpp
        app/orientation_trackers_test.cpp
        app/plot_keys_test.cpp
        app/pointing_tab_test.cpp
        app/raw_trackers_test.cpp
        app/returning_test.cpp
        app/scene_editor_test.cpp
        app/scene_page_test.cpp
        app/sending_test.cpp
        app/tracker_page_test.cpp
        app/users_files_test.cpp
        devices/acquisition/live_take_test.cpp
        devices/audio/recorder_test.cpp
        devices/board/board_measurement_test.cpp
        devices/board/board_scene_test.cpp
        devices/board/board_sound_test.cpp
        devices/board/board_storage_test.cpp
        devices/simulator/simulator_models_test.cpp
        devices/trackers/live_trackers_test.cpp
        support/thread_sanitizer.cpp
    USES pinna_test_support pinna_gui pinna_pty PkgConfig::jack PkgConfig::rtmidi Qt6::Network)
set_source_files_properties(support/thread_sanitizer.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
if(NOT PINNA_LINT) # Which would build them for the sake of one precompiled header.
    add_dependencies(app_tests pinna pinna-cli pinna-board)
endif()

pinna_target(api_tests PROGRAM QT GLUE
    SOURCES
        api/api_test.cpp
        api/package_test.cpp
        core/main.cpp
    USES pinna_test_support pinna_api)
target_compile_definitions(api_tests PRIVATE PINNA_BUILD_DIR="${PROJECT_BINARY_DIR}"
    PINNA_CMAKE="${CMAKE_COMMAND}" PINNA_GENERATOR="${CMAKE_GENERATOR}"
    PINNA_COMPILER="${CMAKE_CXX_COMPILER}" PINNA_NM="${CMAKE_NM}")

pinna_target(pinna_fuzz_targets GLUE
    SOURCES
        fuzz/boot_image_target.cpp
        fuzz/database_target.cpp
        fuzz/firmware_target.cpp
        fuzz/link_target.cpp
        fuzz/scene_target.cpp
        fuzz/tables_target.cpp
        fuzz/targets.cpp
        fuzz/trackers_target.cpp
    USES pinna_test_support pinna_devices)
pinna_target(fuzz_tests PROGRAM QT GLUE
    SOURCES core/main.cpp fuzz/fuzz_inputs_test.cpp USES pinna_fuzz_targets)
if(PINNA_FUZZ OR PINNA_LINT)
    pinna_target(pinna_fuzz PROGRAM SOURCES fuzz/main.cpp USES pinna_fuzz_targets)
    target_link_options(pinna_fuzz PRIVATE -fsanitize=fuzzer)
endif()

pkg_check_modules(simavr IMPORTED_TARGET simavr)
if(simavr_FOUND AND PINNA_AVR_GCC)
    set(avr_tests avr_tests)
    pinna_target(avr_tests PROGRAM QT GLUE
        SOURCES
            core/main.cpp
            firmware/tracker/arduino_tracker_test.cpp
            firmware/tracker/nano.cpp
        USES pinna_test_support PkgConfig::simavr)
    target_compile_definitions(avr_tests PRIVATE
        PINNA_TRACKER_HEX="${PROJECT_BINARY_DIR}/share/pinna/pinna-tracker.hex"
        PINNA_TRACKER_ELF="${PROJECT_BINARY_DIR}/firmware/tracker/pinna-tracker.elf")
    add_dependencies(avr_tests tracker_image)
else()
    message(WARNING "The Arduino tracker is not tested: that needs avr-gcc and libsimavr")
endif()

# Each class that a file registers with PINNA_TEST is one test to CTest.
foreach(program core_tests app_tests api_tests fuzz_tests ${avr_tests})
    set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    get_target_property(files ${program} SOURCES)
    foreach(file IN LISTS files)
        file(STRINGS ${file} line REGEX "^PINNA_TEST\\(")
        if(line MATCHES "\\((.+)\\)")
            add_test(NAME ${CMAKE_MATCH_1} COMMAND ${program} ${CMAKE_MATCH_1})
            set_tests_properties(${CMAKE_MATCH_1} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
        endif()
    endforeach()
endforeach()
