#pragma once

#include <functional>
#include <string>

namespace pinna {

/// A copy of this process as it is now, which forks a child for each request. Needs POSIX.
class ForkServer {
public:
    /// Runs in the child, with its own copy of the descriptor.
    using Serve = std::function<void(int descriptor, const std::string& request)>;

    explicit ForkServer(const Serve& serve);
    /// The server ends, and so it does if this process is killed.
    ~ForkServer();
    ForkServer(const ForkServer&) = delete;
    ForkServer& operator=(const ForkServer&) = delete;

    /// Any thread. False if the server is not there.
    bool ask(int descriptor, std::string request) const;

private:
    int socket_ = -1;
};

/// For a child after `fork`: it keeps no port, sound card or stream of the program open, and runs
/// none of its exit handlers, even if a library calls `exit`. Ctrl+C is left to the program.
void detachFromProgram(int keptDescriptor);

}  // namespace pinna
