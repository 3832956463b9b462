pinna_target(pinna_core
    SOURCES
        calibration/acted_out.cpp
        calibration/calibration_file.cpp
        calibration/ellipsoid.cpp
        calibration/field_axes.cpp
        calibration/field_procedure.cpp
        calibration/inertial.cpp
        calibration/procedure.cpp
        calibration/rests.cpp
        geometry/rotation.cpp
        geometry/sphere_mesh.cpp
        hrtf/coverage.cpp
        hrtf/cues.cpp
        hrtf/gap_filling.cpp
        hrtf/hrtf_filters.cpp
        hrtf/hrtf_set.cpp
        hrtf/loudness.cpp
        hrtf/mysofa_reader.cpp
        hrtf/open.cpp
        hrtf/separation.cpp
        hrtf/sofa.cpp
        io/audio_file.cpp
        io/csv_dialect.cpp
        io/files.cpp
        io/json_file.cpp
        io/table.cpp
        io/table_words.cpp
        io/table_writer.cpp
        io/text.cpp
        measure/comparison.cpp
        measure/journals.cpp
        measure/pose_alignment.cpp
        render/arranger.cpp
        render/engine.cpp
        render/file_stream.cpp
        render/generators.cpp
        render/input_queue.cpp
        render/instruments.cpp
        render/offline.cpp
        render/panner.cpp
        render/signal_library.cpp
        render/voice.cpp
        scene/motion.cpp
        scene/scene.cpp
        scene/scene_file.cpp
        signal/convolver.cpp
        signal/fft.cpp
        signal/fractional_delay.cpp
        signal/kernels.cpp
        signal/limiter.cpp
        signal/minimum_phase.cpp
        signal/resampler.cpp
        signal/spectrum.cpp
        tracking/column_name.cpp
        tracking/filters/alignment_cost.cpp
        tracking/filters/descent.cpp
        tracking/filters/field_delay.cpp
        tracking/filters/field_judge.cpp
        tracking/filters/fixed_filters.cpp
        tracking/filters/gradient_filter.cpp
        tracking/filters/gyro_bias.cpp
        tracking/filters/heading_loop.cpp
        tracking/filters/madgwick_filter.cpp
        tracking/filters/rest_detector.cpp
        tracking/filters/steady_filter.cpp
        tracking/filters/tilt_loop.cpp
        tracking/given_factors.cpp
        tracking/gyro_check.cpp
        tracking/head_tracker.cpp
        tracking/log_columns.cpp
        tracking/log_units.cpp
        tracking/logger_folder.cpp
        tracking/magnetometer_log.cpp
        tracking/orientation_filter.cpp
        tracking/pose_track.cpp
        tracking/sensor_log.cpp
        tracking/sensor_log_writer.cpp
        tracking/simulated_head.cpp
        tracking/simulated_sensor.cpp
    USES pinna_firmware fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
    HIDES Eigen3::Eigen PkgConfig::fftw PkgConfig::highway PkgConfig::mysofa PkgConfig::qhull
          PkgConfig::sndfile PkgConfig::soxr)

target_compile_definitions(pinna_core PRIVATE PINNA_DEFAULT_HRTF="${PINNA_DEFAULT_HRTF}")
# Highway includes the first file in itself, and Qhull's header defines macros such as `True`.
set_source_files_properties(signal/kernels.cpp geometry/sphere_mesh.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
