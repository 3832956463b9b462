pinna_target(pinna_devices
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
    USES pinna_core Qt6::Core
    HIDES PkgConfig::rtaudio Qt6::SerialPort)
