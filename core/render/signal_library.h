#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "core/render/signal_stream.h"
#include "core/scene/signal.h"

namespace pinna {

class FileStream;

/// Opens signals as streams. Sources that play the same short file share one copy of it.
class SignalLibrary {
public:
    /// Longer files, and those with loop points, are streamed from disk.
    static constexpr double kLongestClipS = 15.0;

    explicit SignalLibrary(double sampleRate) : sampleRate_(sampleRate) {}

    std::shared_ptr<SignalStream> open(const Signal& signal);
    /// Interleaved, and how many there are.
    std::pair<std::shared_ptr<SignalStream>, int> openAllChannels(const Path& file, bool loop);

    /// Reads ahead in every streamed file. One thread, which may be another than calls `open`,
    /// must call this at least every 8192 frames.
    void prefetch();

private:
    std::shared_ptr<SignalStream> openFile(const FileSignal& signal);
    std::shared_ptr<SignalStream> streamed(std::shared_ptr<FileStream> stream);
    std::shared_ptr<SignalStream> openGenerator(const GeneratedSignal& signal);
    template <typename Make>
    std::shared_ptr<SignalStream> sharedClip(const std::string& key, bool loop, Make make);

    double sampleRate_;
    int noiseSeed_ = 0;
    std::map<std::string, std::weak_ptr<const std::vector<float>>> clips_;
    std::mutex streamedMutex_;
    std::vector<std::weak_ptr<FileStream>> streamed_;
};

}  // namespace pinna
