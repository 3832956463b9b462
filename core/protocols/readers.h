#pragma once

#include <cstdint>

#include "core/protocols/protocol.h"

/// What the formats are made of.
namespace pinna {

/// Adds the frame, or counts it as bad if the quaternion is far from unit length.
void addQuaternion(const Rotation& sent, Decoded& out);
/// From axes x right, y front, z up.
constexpr Rotation fromRightFrontUp(const Rotation& q) {
    return {q.w, q.y, -q.x, q.z};
}

std::uint64_t littleEndian(std::string_view bytes, std::size_t at, std::size_t size);
float floatAt(std::string_view bytes, std::size_t at);

/// Exactly `count` finite numbers, parted by commas or blanks; otherwise nothing.
std::optional<std::vector<double>> numbersIn(std::string_view text, std::size_t count);

/// `next` gives how many bytes to pass at the start of the rest, and whether they are a datagram.
std::vector<std::string_view> cutIntoDatagrams(
    std::string_view capture,
    const std::function<std::pair<std::size_t, bool>(std::string_view rest)>& next);

/// Frames of one size that can be told from noise. It slides along until one fits.
class PacketReader : public FrameReader {
public:
    explicit PacketReader(std::size_t size) : size_(size) {}
    void feed(std::string_view bytes, Decoded& out) final;

private:
    /// False if these bytes are no packet.
    virtual bool take(std::string_view packet, Decoded& out) = 0;

    std::size_t size_;
    std::string waiting_;
    bool isLost_ = false;
};

/// Lines that end in LF, CR or both, or in a mark of the format's own.
class LineReader : public FrameReader {
public:
    explicit LineReader(std::string_view ends = "\r\n") : ends_(ends) {}
    void feed(std::string_view bytes, Decoded& out) final;
    void end(Decoded& out) final;

protected:
    /// The numbers after the last `label`: a torn line may stand before it.
    static std::optional<std::vector<double>> after(std::string_view label, std::string_view line,
                                                    std::size_t count);

private:
    /// False if the line is none of the format's. It is then a banner, or else counted as bad.
    virtual bool take(std::string_view line, Decoded& out) = 0;
    void finishLine(Decoded& out);

    std::string_view ends_;
    std::string line_;
    bool wasCut_ = false;
};

/// A device that sends text or binary, as it has been set. Text wins, being the surer to tell.
class TextOrBinary : public FrameReader {
public:
    TextOrBinary(std::unique_ptr<FrameReader> text, std::unique_ptr<FrameReader> binary)
        : text_(std::move(text)), binary_(std::move(binary)) {}
    void feed(std::string_view bytes, Decoded& out) final;
    void pause(Decoded& out) final;
    void end(Decoded& out) final;

private:
    void choose(const std::function<void(FrameReader&, Decoded&)>& step, Decoded& out);

    std::unique_ptr<FrameReader> text_;
    std::unique_ptr<FrameReader> binary_;
    std::optional<bool> isBinary_;  ///< Nothing before the first frame.
    long badText_ = 0;
    long badBinary_ = 0;
    int binaryFramesToDoubt_ = 0;
};

/// For devices that send each pose twice: as angles, and better as a quaternion.
class QuaternionsFirst {
public:
    void addAngles(const Rotation& sent, Decoded& out);
    void addQuaternion(const Rotation& sent, Decoded& out);

private:
    bool hadQuaternion_ = false;
};

}  // namespace pinna
