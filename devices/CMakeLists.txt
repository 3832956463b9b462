pinna_target(pinna_devices GLUE
    SOURCES
        audio/audio_device.cpp
        audio/playback.cpp
        audio/recorder.cpp
        audio/silent_device.cpp
        audio/sound_card.cpp
        trackers/replay_source.cpp
        trackers/sensor_source.cpp
        trackers/simulated_source.cpp
        trackers/tracker.cpp
    USES pinna_core
    HIDES PkgConfig::rtaudio)
