# The window is a library, so that tests can drive it.
pinna_target(pinna_gui QT GLUE
    SOURCES
        gui/audio_session.cpp
        gui/board_session.cpp
        gui/bridge_dialog.cpp
        gui/bridge_session.cpp
        gui/connection/connect_dialog.cpp
        gui/connection/link_monitor.cpp
        gui/connection/port_form.cpp
        gui/connection/port_specs.cpp
        gui/connection/recent_trackers.cpp
        gui/control_bar.cpp
        gui/flash_dialog.cpp
        gui/hrtf_session.cpp
        gui/lab.cpp
        gui/main_window.cpp
        gui/measure/abx_tab.cpp
        gui/measure/acquisition_session.cpp
        gui/measure/acquisition_tab.cpp
        gui/measure/duplex_form.cpp
        gui/measure/impulse_tab.cpp
        gui/measure/listening_tab.cpp
        gui/measure/measure_page.cpp
        gui/measure/pointing_tab.cpp
        gui/measure/set_shelf.cpp
        gui/menus.cpp
        gui/pages/board_actions.cpp
        gui/pages/board_page.cpp
        gui/pages/error_tab.cpp
        gui/pages/hrtf_page.cpp
        gui/pages/scene_page.cpp
        gui/pages/tracker_page.cpp
        gui/scene_feed.cpp
        gui/scene_files.cpp
        gui/scene_recovery.cpp
        gui/sound_files.cpp
        gui/status_bar.cpp
        gui/tracker_session.cpp
        gui/window_memory.cpp
    USES pinna_devices pinna_widgets
    HIDES Qt6::Network)
if(NOT PINNA_LINT) # CMake builds the libraries before it runs rcc.
    target_sources(pinna_gui PRIVATE ${PROJECT_SOURCE_DIR}/datasets/datasets.qrc)
endif()

pinna_target(pinna PROGRAM GLUE SOURCES gui/main.cpp USES pinna_gui)

pinna_target(pinna-cli PROGRAM GLUE
    SOURCES
        cli/acquire.cpp
        cli/anlms_experiments.cpp
        cli/board.cpp
        cli/calibrate.cpp
        cli/command.cpp
        cli/compare.cpp
        cli/decode.cpp
        cli/eq.cpp
        cli/hrtf.cpp
        cli/impulse.cpp
        cli/journals.cpp
        cli/listen.cpp
        cli/main.cpp
        cli/render.cpp
        cli/simulate_take.cpp
        cli/track.cpp
        cli/tracker.cpp
        cli/tracking_flags.cpp
    USES pinna_devices)

add_dependencies(pinna tracker_image)
add_dependencies(pinna-cli tracker_image)

pinna_target(pinna_pty GLUE SOURCES board/pseudo_terminal.cpp USES pinna_core)

pinna_target(pinna-board PROGRAM GLUE
    SOURCES
        board/main.cpp
        board/surroundings.cpp
    USES pinna_devices pinna_pty)
