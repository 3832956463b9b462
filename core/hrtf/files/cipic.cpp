#include "core/hrtf/files/cipic.h"

#include <algorithm>
#include <memory>

#include <fmt/core.h>
#include <matio.h>

#include "core/base/units.h"
#include "core/hrtf/files/isolation.h"
#include "core/hrtf/files/netcdf_file.h"
#include "core/io/files.h"
#include "core/io/table.h"

namespace pinna {
namespace {

/// Lateral angles, polar angles, samples.
using CipicAxes = std::array<std::size_t, 3>;
constexpr CipicAxes kCipicShape{25, 50, 200};
constexpr std::size_t kCipicValues = kCipicShape[0] * kCipicShape[1] * kCipicShape[2];
constexpr CipicAxes kMatlabStrides{1, 25, 1250};

/// The grid is interaural-polar, and its lateral angle is positive to the right.
Vec3 cipicDirection(std::size_t lateralIndex, std::size_t polarIndex) {
    constexpr std::array kLateralDeg{-80, -65, -55, -45, -40, -35, -30, -25, -20, -15, -10, -5, 0,
                                     5,   10,  15,  20,  25,  30,  35,  40,  45,  55,  65,  80};
    const double lateral = radians(kLateralDeg[lateralIndex]);
    const double polar = radians(-45.0 + 5.625 * polarIndex);
    return {std::cos(lateral) * std::cos(polar), -std::sin(lateral),
            std::cos(lateral) * std::sin(polar)};
}

HrtfSet cipicSet(const Path& file, const PerEar<std::vector<float>>& values,
                 const CipicAxes& strides) {
    HrtfSet set{
        .file = file,
        .name = "CIPIC " + file.stem().string(),
        .attributes =
            {{"DatabaseName", "CIPIC"},
             {"Organization", "CIPIC, University of California, Davis"},
             {"License",
              "Copyright (c) 2001 The Regents of the University of California. All Rights "
              "Reserved. Copies must keep this notice."}},
        .sampleRate = 44'100.0,
        .taps = kCipicShape[2],
        .assumptions = {
            "CIPIC's grid, 44.1 kHz and 1 m were assumed, since the file states none of them"}};
    for (std::size_t i = 0; i < kCipicShape[0]; ++i) {
        for (std::size_t j = 0; j < kCipicShape[1]; ++j) {
            set.measurements.push_back({cipicDirection(i, j)});
            for (const Ear ear : kEars) {
                for (std::size_t n = 0; n < set.taps; ++n)
                    set.samples.push_back(
                        values[ear][i * strides[0] + j * strides[1] + n * strides[2]]);
            }
        }
    }
    return set;
}

/// matio reads past the end of a cut file without a word. After its header, a file of version 5 is
/// a row of elements that each state their length.
void requireWholeMat(const Path& file) {
    constexpr std::size_t kHeaderBytes = 128;
    const std::string bytes = readBytes(file, 256U << 20);
    if (bytes.size() > kHeaderBytes &&
        bytes.compare(kHeaderBytes - 4, 4, std::string("\0\1IM", 4)) != 0)
        return;
    std::size_t at = kHeaderBytes;
    while (at + 8 <= bytes.size()) {
        std::size_t length = 0;
        for (int i = 7; i >= 4; --i)
            length = length << 8 | static_cast<unsigned char>(bytes[at + i]);
        at += 8 + length;
    }
    if (at > bytes.size()) throw FileError(file, "is cut short");
}

using MatVariable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;

std::vector<float> readMatArray(mat_t* mat, const char* name, const Path& file) {
    const MatVariable array(Mat_VarReadInfo(mat, name), Mat_VarFree);
    if (!array)
        throw FileError(
            file, fmt::format("has no variable {}: it is cut short, or no hrir_final.mat of CIPIC",
                              name));
    if (array->rank != 3 || !std::equal(kCipicShape.begin(), kCipicShape.end(), array->dims) ||
        array->isComplex ||
        (array->class_type != MAT_C_DOUBLE && array->class_type != MAT_C_SINGLE)) {
        throw FileError(file,
                        fmt::format("{} is not CIPIC's array of 25 × 50 × 200 numbers", name));
    }
    if (Mat_VarReadDataAll(mat, array.get()) != 0 || !array->data)
        throw FileError(file, "is cut short or damaged");
    const auto converted = [](const auto* first) {
        return std::vector<float>(first, first + kCipicValues);
    };
    return array->class_type == MAT_C_DOUBLE ? converted(static_cast<double*>(array->data))
                                             : converted(static_cast<float*>(array->data));
}

std::vector<float> readCipicTable(const Path& file, Warnings& warnings) {
    const Table table = Table::read(file, warnings);
    if (table.rows() * table.columns() != kCipicValues) {
        throw FileError(file,
                        fmt::format("has {} × {} numbers, where one ear of CIPIC has 25 × 50 × 200",
                                    table.rows(), table.columns()));
    }
    std::vector<float> values;
    for (std::size_t i = 0; i < kCipicValues; ++i)
        values.push_back(table.number(i / table.columns(), i % table.columns()));
    return values;
}

double differenceBetweenNeighbours(const HrtfSet& set) {
    double sum = 0.0;
    for (std::size_t i = 2 * set.taps; i < set.samples.size(); ++i)
        sum += square(set.samples[i] - set.samples[i - 2 * set.taps]);
    return sum;
}

SofaContent readMatContent(const Path& file) {
    const auto lock = lockHdf5();
    Mat_LogInitFunc("pinna", [](int, char*) {});  // Or it prints, and on some faults aborts.
    const std::unique_ptr<mat_t, decltype(&Mat_Close)> mat(
        Mat_Open(file.string().c_str(), MAT_ACC_RDONLY), Mat_Close);
    if (!mat) throw FileError(file, "is cut short or damaged");
    SofaContent content;
    for (const char* ear : {"hrir_l", "hrir_r"})
        content.variables[ear].values = readMatArray(mat.get(), ear, file);

    const MatVariable name(Mat_VarRead(mat.get(), "name"), Mat_VarFree);
    if (name && name->class_type == MAT_C_CHAR && name->data) {
        std::string subject(static_cast<char*>(name->data),
                            std::min<std::size_t>(name->nbytes, 60));
        std::erase_if(subject, [](char c) { return c < ' '; });  // The zero halves of UTF-16.
        content.attributes["name"] = subject;
    }
    return content;
}

}  // namespace

HrtfSet readCipicMat(const Path& file) {
    requireWholeMat(file);
    SofaContent content = readIsolated(file, readMatContent);
    HrtfSet set =
        cipicSet(file, {content.variables["hrir_l"].values, content.variables["hrir_r"].values},
                 kMatlabStrides);
    if (const auto name = content.attributes.find("name"); name != content.attributes.end()) {
        set.attributes["ListenerShortName"] = name->second;
        set.name = "CIPIC " + name->second;
    }
    return set;
}

std::optional<PerEar<Path>> filesOfBothEars(const Path& file) {
    const std::string stem = file.stem().string();
    for (const PerEar<std::string>& words : std::initializer_list<PerEar<std::string>>{
             {"left", "right"}, {"Left", "Right"}, {"LEFT", "RIGHT"}, {"l", "r"}, {"L", "R"}}) {
        for (const Ear ear : kEars) {
            for (std::size_t at = stem.find(words[ear]); at != std::string::npos;
                 at = stem.find(words[ear], at + 1)) {
                Path other = file.parent_path() /
                             std::string(stem).replace(at, words[ear].size(), words[1 - ear]);
                other += file.extension();
                if (std::filesystem::exists(other))
                    return ear == kLeftEar ? PerEar<Path>{file, other} : PerEar<Path>{other, file};
            }
        }
    }
    return std::nullopt;
}

// MATLAB, NumPy and people flatten three axes in different orders. In the right one the louder
// ear goes with the side, and neighbouring responses are alike.
HrtfSet readCipicTables(const Path& file, Warnings& warnings) {
    const auto files = filesOfBothEars(file);
    if (!files) {
        throw FileError(file,
                        "is not an HRTF set, or else lacks the other ear: CIPIC's tables come in "
                        "pairs, such as hrir_l.csv and hrir_r.csv");
    }
    const PerEar<std::vector<float>> values{readCipicTable((*files)[kLeftEar], warnings),
                                            readCipicTable((*files)[kRightEar], warnings)};

    std::optional<HrtfSet> best;
    CipicAxes order{0, 1, 2};  // From the fastest axis to the slowest.
    do {
        CipicAxes strides{};
        strides[order[0]] = 1;
        strides[order[1]] = kCipicShape[order[0]];
        strides[order[2]] = kCipicShape[order[0]] * kCipicShape[order[1]];
        HrtfSet set = cipicSet(file, values, strides);
        if (std::abs(sideAgreement(set)) < 0.7) continue;
        if (!best || differenceBetweenNeighbours(set) < differenceBetweenNeighbours(*best))
            best = std::move(set);
    } while (std::ranges::next_permutation(order).found);
    if (!best) throw FileError(file, "its numbers fit CIPIC's grid in no order");
    return *best;
}

}  // namespace pinna
