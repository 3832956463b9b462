#include "core/hrtf/files/isolation.h"

#if __has_include(<sys/wait.h>)

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include <nlohmann/json.hpp>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/hrtf/files/netcdf_file.h"

namespace pinna {
namespace {

using Parcel = nlohmann::json;

Parcel packContent(const SofaContent& content) {
    Parcel parcel{{"shape", {content.measurements, content.receivers, content.samples}},
                  {"attributes", content.attributes},
                  {"objection", content.mysofaObjection},
                  {"variables", Parcel::object()}};
    for (const auto& [name, variable] : content.variables) {
        const auto* const bytes = reinterpret_cast<const std::uint8_t*>(variable.values.data());
        parcel["variables"][name] =
            Parcel::array({Parcel::binary({bytes, bytes + sizeof(float) * variable.values.size()}),
                           variable.attributes});
    }
    return parcel;
}

SofaContent unpackContent(const Parcel& parcel, const Path& file) {
    const Parcel& shape = parcel["shape"];
    SofaContent content{file,
                        shape[0],
                        shape[1],
                        shape[2],
                        parcel["attributes"].get<SofaContent::Attributes>(),
                        {},
                        parcel["objection"]};
    for (const auto& item : parcel["variables"].items()) {
        const auto& bytes = item.value()[0].get_binary();
        SofaContent::Variable& variable = content.variables[item.key()];
        variable = {std::vector<float>(bytes.size() / sizeof(float)),
                    item.value()[1].get<SofaContent::Attributes>()};
        std::ranges::copy(bytes, reinterpret_cast<std::uint8_t*>(variable.values.data()));
    }
    return content;
}

/// The child dies quietly, and in time, whatever handlers the program has set.
void confineChild(const Path& file) {
    constexpr std::uintmax_t kLeastBytesPerS = 2'000'000;
    for (const int signal : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGXCPU, SIGINT, SIGTERM})
        std::signal(signal, SIG_DFL);
    const rlim_t seconds = 3 + std::filesystem::file_size(file) / kLeastBytesPerS;
    const rlimit time{seconds, seconds};
    const rlimit noDump{};
    setrlimit(RLIMIT_CPU, &time);
    setrlimit(RLIMIT_CORE, &noDump);
}

[[noreturn]] void answerParent(int pipeEnd, const Path& file,
                               const std::function<SofaContent(const Path&)>& read) noexcept {
    std::vector<std::uint8_t> bytes;
    try {
        confineChild(file);
        bytes = Parcel::to_cbor(packContent(read(file)));
    } catch (const FileError& error) {
        bytes = Parcel::to_cbor(
            std::string(error.what()).erase(0, file.string().size() + std::strlen(": ")));
    } catch (const std::exception& error) {
        bytes = Parcel::to_cbor(std::string("cannot be read: ") + error.what());
    }
    for (ssize_t sent = 0, count = 0; sent < std::ssize(bytes) && count >= 0; sent += count) {
        count = write(pipeEnd, bytes.data() + sent, bytes.size() - sent);
    }
    _exit(0);
}

std::string drainPipe(int pipeEnd) {
    std::string bytes;
    std::array<char, 65'536> piece{};
    for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
        count = ::read(pipeEnd, piece.data(), piece.size());
        if (count > 0) bytes.append(piece.data(), count);
    }
    close(pipeEnd);
    return bytes;
}

}  // namespace

SofaContent readIsolated(const Path& file, const std::function<SofaContent(const Path&)>& read) {
    // Held over the fork, or the child might inherit it from a thread that it does not have.
    std::unique_lock lock = lockHdf5();
    std::array ends{-1, -1};
    const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
    if (child == 0) {
        lock.unlock();
        close(ends[0]);
        answerParent(ends[1], file, read);
    }
    const int failure = errno;
    close(ends[1]);
    lock.unlock();
    const Parcel parcel = Parcel::from_cbor(drainPipe(ends[0]), true, false);
    if (child < 0)
        throw FileError(
            file, std::string("no process can be started to read it: ") + std::strerror(failure));
    while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
    }

    if (parcel.is_string()) throw FileError(file, parcel.get<std::string>());
    if (!parcel.is_object())
        throw FileError(file, "is damaged: the library that reads it crashed, or did not finish");
    return unpackContent(parcel, file);
}

}  // namespace pinna

#else

pinna::SofaContent pinna::readIsolated(const Path& file,
                                       const std::function<SofaContent(const Path&)>& read) {
    return read(file);
}

#endif
