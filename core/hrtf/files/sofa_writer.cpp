#include <algorithm>

#include <fmt/chrono.h>
#include <netcdf.h>

#include "core/geometry/direction.h"
#include "core/hrtf/files/isolation.h"
#include "core/hrtf/files/netcdf_file.h"
#include "core/hrtf/files/sofa.h"
#include "core/io/files.h"

namespace pinna {
namespace {

using Attributes = SofaContent::Attributes;

/// libmysofa refuses a file with an attribute of over 4000 bytes, so a long one goes on in others.
void splitLongAttributes(Attributes& attributes) {
    constexpr std::size_t kLongest = 3900;
    for (auto entry = attributes.begin(); entry != attributes.end(); ++entry) {
        std::string& text = entry->second;
        if (text.size() <= kLongest) continue;
        std::size_t cut = kLongest;
        while ((text[cut] & 0xC0) == 0x80) --cut;  // Not inside a character.
        attributes[entry->first + "More"].insert(0, text, cut);
        text.resize(cut);
    }
}

Attributes globalAttributesOf(const HrtfSet& set) {
    const std::string now = fmt::format("{:%Y-%m-%d %H:%M:%S}", fmt::localtime(std::time(nullptr)));
    Attributes attributes{{"Conventions", "SOFA"},
                          {"Version", "1.0"},
                          {"SOFAConventions", "SimpleFreeFieldHRIR"},
                          {"SOFAConventionsVersion", "1.0"},
                          {"DataType", "FIR"},
                          {"RoomType", "free field"},
                          {"APIName", "Pinna"},
                          {"APIVersion", PINNA_VERSION},
                          {"DateModified", now}};
    for (const auto& [name, text] : set.attributes) {
        if (!name.starts_with('_') && !text.empty()) attributes.emplace(name, text);
    }
    attributes.insert({{"AuthorContact", ""},
                       {"Organization", ""},
                       {"License", "No license provided, ask the author for permission"},
                       {"DateCreated", now},
                       {"Title", ""},
                       {"DatabaseName", ""},
                       {"ListenerShortName", set.name}});
    std::string& history = attributes["History"];
    for (const std::string& text : set.assumptions)
        history.append(history.empty() ? "" : "\n").append("Pinna: ").append(text);
    splitLongAttributes(attributes);
    return attributes;
}

class SofaWriter {
public:
    explicit SofaWriter(const OutputFile& output)
        : nc_(NetcdfFile::create(output.target(), output.draft())) {}

    void write(const HrtfSet& set, const Attributes& globals) {
        putAttributes(NC_GLOBAL, globals);
        for (const auto& [name, length] :
             std::initializer_list<std::pair<char, std::size_t>>{{'I', 1},
                                                                 {'C', 3},
                                                                 {'R', 2},
                                                                 {'E', 1},
                                                                 {'N', set.taps},
                                                                 {'M', set.measurements.size()}}) {
            nc_.check(
                nc_def_dim(nc_.id(), std::string(1, name).c_str(), length, &dimensions_[name]));
        }

        std::vector<double> positions;
        for (const auto& [direction, distanceM, delayS] : set.measurements) {
            const auto tidy = [](double angleRad) {
                return std::round(degrees(angleRad) * 1e4) / 1e4;
            };
            positions.insert(
                positions.end(),
                {std::fmod(tidy(azimuthOf(direction)) + 360.0, 360.0), tidy(elevationOf(direction)),
                 distanceM > 1e-6 ? std::round(distanceM * 1e5) / 1e5 : 1.0});
        }
        const Attributes cartesian{{"Type", "cartesian"}, {"Units", "metre"}};
        put("ListenerPosition", "IC", {0, 0, 0}, cartesian);
        put("ListenerUp", "IC", {0, 0, 1}, cartesian);
        put("ListenerView", "IC", {1, 0, 0}, cartesian);
        put("ReceiverPosition", "RCI", {0, 0.09, 0, 0, -0.09, 0}, cartesian);
        put("SourcePosition", "MC", positions,
            {{"Type", "spherical"}, {"Units", "degree, degree, metre"}});
        put("EmitterPosition", "ECI", {0, 0, 0}, cartesian);
        nc_.check(nc_put_var_float(nc_.id(), define("Data.IR", "MRN"), set.samples.data()));
        put("Data.SamplingRate", "I", {set.sampleRate}, {{"Units", "hertz"}});
        put("Data.Delay", "IR", {0, 0}, {});
        nc_.close();
    }

private:
    void putAttributes(int variable, const Attributes& attributes) {
        // Shortest first: in other orders HDF5 may leave a hole in its heap, which libmysofa
        // refuses.
        std::vector<std::pair<std::string, std::string>> ordered(attributes.begin(),
                                                                 attributes.end());
        std::ranges::stable_sort(ordered, {},
                                 [](const auto& entry) { return entry.second.size(); });
        for (const auto& [name, text] : ordered) {
            nc_.check(nc_put_att_text(nc_.id(), variable, name.c_str(), text.size(), text.c_str()));
        }
    }

    int define(const char* name, std::string_view shape) {
        std::vector<int> ids;
        for (const char dimension : shape) ids.push_back(dimensions_.at(dimension));
        int variable = 0;
        nc_.check(nc_def_var(nc_.id(), name, NC_DOUBLE, static_cast<int>(ids.size()), ids.data(),
                             &variable));
        return variable;
    }

    void put(const char* name, std::string_view shape, const std::vector<double>& values,
             const Attributes& attributes) {
        const int variable = define(name, shape);
        putAttributes(variable, attributes);
        nc_.check(nc_put_var_double(nc_.id(), variable, values.data()));
    }

    NetcdfFile nc_;
    std::map<char, int> dimensions_;
};

}  // namespace

void writeSofa(const HrtfSet& set, const Path& file) {
    // HDF5 reads back what it has written, and netCDF deletes what it has failed to write.
    std::error_code ignored;
    if (std::filesystem::is_other(file, ignored))
        throw FileError(file, "cannot be written: SOFA needs an ordinary file");
    OutputFile output(file);
    const HrtfSet plain = withDelaysInside(set);  // ffmpeg hangs on any other Data.Delay than 0.
    const Attributes globals = globalAttributesOf(plain);
    writeIsolated(file, sizeof(double) * plain.samples.size(),
                  [&] { SofaWriter(output).write(plain, globals); });
    output.commit();
}

}  // namespace pinna
