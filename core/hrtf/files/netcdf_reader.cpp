#include <array>

#include <fmt/core.h>
#include <netcdf.h>

#include "core/hrtf/files/netcdf_file.h"
#include "core/hrtf/files/sofa_content.h"
#include "core/io/text.h"

namespace pinna {
namespace {

constexpr double kMostSofaValues = 150e6;

SofaContent::Attributes readAttributes(const NetcdfFile& nc, int variable) {
    SofaContent::Attributes attributes;
    int count = 0;
    nc.check(nc_inq_varnatts(nc.id(), variable, &count));
    for (int i = 0; i < count; ++i) {
        std::array<char, NC_MAX_NAME + 1> name{};
        nc_type type = NC_NAT;
        std::size_t length = 0;
        nc.check(nc_inq_attname(nc.id(), variable, i, name.data()));
        nc.check(nc_inq_att(nc.id(), variable, name.data(), &type, &length));
        std::string text;
        if (type == NC_CHAR) {
            text.resize(length);
            nc.check(nc_get_att_text(nc.id(), variable, name.data(), text.data()));
            std::erase(text, '\0');
        } else if (type == NC_STRING) {
            std::vector<char*> lines(length);
            nc.check(nc_get_att_string(nc.id(), variable, name.data(), lines.data()));
            for (const char* line : lines)
                text.append(text.empty() ? "" : "\n").append(line ? line : "");
            nc_free_string(length, lines.data());
        }
        attributes[decodeText(name.data())] = decodeText(text);
    }
    return attributes;
}

std::size_t lengthOfDimension(const NetcdfFile& nc, int dimension) {
    std::size_t length = 0;
    nc.check(nc_inq_dimlen(nc.id(), dimension, &length));
    return length;
}

SofaContent::Variable readVariable(const NetcdfFile& nc, int variable, const Path& file) {
    int rank = 0;
    nc.check(nc_inq_varndims(nc.id(), variable, &rank));
    std::vector<int> dimensions(rank);
    nc.check(nc_inq_vardimid(nc.id(), variable, dimensions.data()));
    double count = 1.0;
    for (const int dimension : dimensions) count *= lengthOfDimension(nc, dimension);
    if (count > kMostSofaValues) {
        throw FileError(file,
                        fmt::format("holds {:.0f} million values, and {:.0f} million are the limit",
                                    count / 1e6, kMostSofaValues / 1e6));
    }
    SofaContent::Variable result{std::vector<float>(static_cast<std::size_t>(count)),
                                 readAttributes(nc, variable)};
    nc.check(nc_get_var_float(nc.id(), variable, result.values.data()));
    return result;
}

}  // namespace

SofaContent readWithNetcdf(const Path& file) {
    const NetcdfFile nc = NetcdfFile::open(file);
    const auto dimension = [&](const char* name) {
        int id = 0;
        if (nc_inq_dimid(nc.id(), name, &id) == NC_NOERR) return lengthOfDimension(nc, id);
        throw FileError(
            file, fmt::format("is netCDF or HDF5, but not SOFA: it has no dimension {}", name));
    };
    SofaContent content{file, dimension("M"), dimension("R"), dimension("N"),
                        readAttributes(nc, NC_GLOBAL)};
    for (const char* name :
         {"ListenerPosition", "ListenerView", "ListenerUp", "SourcePosition", "Data.IR",
          "Data.SamplingRate", "Data.Delay", "Data.Real", "Data.Imag", "N"}) {
        int id = 0;
        if (nc_inq_varid(nc.id(), name, &id) == NC_NOERR)
            content.variables[name] = readVariable(nc, id, file);
    }
    return content;
}

}  // namespace pinna
