#pragma once

#include <mutex>

#include "core/base/error.h"

namespace pinna {

/// netCDF and matio share HDF5, which serves one thread at a time and prints errors of its own.
/// Whoever calls them holds this.
std::unique_lock<std::mutex> lockHdf5();

/// An open netCDF file.
class NetcdfFile {
public:
    static NetcdfFile open(const Path& file) { return {file, nullptr}; }
    /// Errors name `file`; the data go to `draft`.
    static NetcdfFile create(const Path& file, const Path& draft) { return {file, &draft}; }
    ~NetcdfFile();

    int id() const { return id_; }
    /// Throws unless a call of netCDF succeeded.
    void check(int status) const;
    void close();

private:
    NetcdfFile(Path file, const Path* draft);

    std::unique_lock<std::mutex> lock_ = lockHdf5();
    Path file_;
    bool writing_;
    int id_ = -1;
};

}  // namespace pinna
