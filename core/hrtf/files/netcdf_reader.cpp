#include <array>

#include <fmt/core.h>
#include <netcdf.h>

#include "core/hrtf/files/netcdf_file.h"
#include "core/hrtf/files/sofa_content.h"
#include "core/hrtf/set_limits.h"
#include "core/io/text.h"

namespace pinna {
namespace {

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

double valueCount(const NetcdfFile& nc, int variable) {
    int rank = 0;
    nc.check(nc_inq_varndims(nc.id(), variable, &rank));
    std::vector<int> dimensions(rank);
    nc.check(nc_inq_vardimid(nc.id(), variable, dimensions.data()));
    double count = 1.0;
    for (const int dimension : dimensions) count *= lengthOfDimension(nc, dimension);
    return count;
}

SofaContent::Variable readVariable(const NetcdfFile& nc, int variable) {
    SofaContent::Variable result{
        std::vector<float>(static_cast<std::size_t>(valueCount(nc, variable))),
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
    if (content.measurements > kMostMeasurements) {
        throw FileError(file, fmt::format("holds {} measurements, and {} are the limit",
                                          content.measurements, kMostMeasurements));
    }
    std::map<std::string, int> ids;
    double values = 0.0;
    for (const char* name :
         {"ListenerPosition", "ListenerView", "ListenerUp", "SourcePosition", "Data.IR",
          "Data.SamplingRate", "Data.Delay", "Data.Real", "Data.Imag", "N"}) {
        int id = 0;
        if (nc_inq_varid(nc.id(), name, &id) != NC_NOERR) continue;
        ids[name] = id;
        values += valueCount(nc, id);
    }
    requireFewValues(file, values, "holds");
    for (const auto& [name, id] : ids) content.variables[name] = readVariable(nc, id);
    return content;
}

}  // namespace pinna
