pinna_target(pinna_widgets QT GLUE
    SOURCES
        board/board_form.cpp
        board/self_test_view.cpp
        bridge/adm_view.cpp
        bridge/bridge_parts.cpp
        bridge/midi_learn_view.cpp
        bridge/send_view.cpp
        calibration/calibration_panel.cpp
        calibration/cloud_view.cpp
        calibration/wizard.cpp
        common/background_task.cpp
        common/file_dialogs.cpp
        common/form.cpp
        common/icons.cpp
        common/indicators.cpp
        common/layout.cpp
        common/notices.cpp
        common/number_table.cpp
        common/text.cpp
        common/text_table.cpp
        common/theme.cpp
        hrtf/direction_map.cpp
        hrtf/eq_view.cpp
        hrtf/health_view.cpp
        hrtf/pack_view.cpp
        hrtf/response_plot.cpp
        hrtf/set_views.cpp
        measure/impulse_views.cpp
        plots/box_plot.cpp
        plots/colour_map.cpp
        plots/plot.cpp
        plots/plot_export.cpp
        plots/strip_chart.cpp
        scene/motion_rows.cpp
        scene/path_editor.cpp
        scene/scene_document.cpp
        scene/scene_forms.cpp
        scene/scene_grips.cpp
        scene/scene_painter.cpp
        scene/scene_panel.cpp
        scene/scene_view.cpp
        scene/source_form.cpp
        scene/source_list.cpp
        scene/surroundings_painter.cpp
        tracker/error_view.cpp
        tracker/head_image.cpp
        tracker/head_view.cpp
        tracker/journal_view.cpp
        tracker/tracker_charts.cpp
        tracker/tracking_form.cpp
        tracker/units_dialog.cpp
    USES pinna_core Qt6::Widgets
    HIDES QCustomPlotQt6::QCustomPlotQt6 Qt6::PrintSupport)

target_compile_definitions(pinna_widgets PRIVATE QCUSTOMPLOT_USE_LIBRARY)
