#include "core/hrtf/files/netcdf_file.h"

#include <cerrno>
#include <cstring>
#include <utility>

#include <H5Epublic.h>
#include <fmt/core.h>
#include <netcdf.h>

namespace pinna {

std::unique_lock<std::mutex> lockHdf5() {
    static std::mutex mutex;
    std::unique_lock lock(mutex);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);  // For this thread only.
    return lock;
}

NetcdfFile::NetcdfFile(Path file, const Path* draft)
    : file_(std::move(file)), writing_(draft != nullptr) {
    // Absolute, or netCDF would take some names for addresses on the network.
    const std::string name =
        std::filesystem::weakly_canonical(std::filesystem::absolute(draft ? *draft : file_))
            .string();
    errno = 0;
    check(draft ? nc_create(name.c_str(), NC_NETCDF4, &id_)
                : nc_open(name.c_str(), NC_NOWRITE, &id_));
}

NetcdfFile::~NetcdfFile() {
    if (id_ >= 0) nc_close(id_);
}

void NetcdfFile::check(int status) const {
    if (status == NC_NOERR) return;
    if (writing_ && (errno == ENOSPC || errno == EFBIG))  // netCDF's own word is "HDF error".
        throw FileError(file_, std::string("cannot be written: ") + std::strerror(errno));
    throw FileError(
        file_, fmt::format("{} ({})", writing_ ? "cannot be written" : "is cut short or damaged",
                           nc_strerror(status)));
}

void NetcdfFile::close() {
    check(nc_close(std::exchange(id_, -1)));
}

}  // namespace pinna
