#include "core/hrtf/files/isolation.h"

#if __has_include(<sys/wait.h>)

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <optional>
#include <span>
#include <utility>

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "core/hrtf/files/fork_server.h"
#include "core/hrtf/files/netcdf_file.h"

namespace pinna {
namespace {

// The child's answer is the length of a parcel, that parcel, and then the values of each variable.
// The parcel holds the rest of the content, or else the cause of a refusal.
using Parcel = nlohmann::json;
using IsolatedWork = std::function<SofaContent()>;

Parcel outlineOf(const SofaContent& content) {
    Parcel parcel{{"shape", {content.measurements, content.receivers, content.samples}},
                  {"attributes", content.attributes},
                  {"objection", content.mysofaObjection},
                  {"variables", Parcel::object()}};
    for (const auto& [name, variable] : content.variables)
        parcel["variables"][name] = Parcel::array({variable.values.size(), variable.attributes});
    return parcel;
}

SofaContent contentOutlinedBy(const Parcel& parcel, const Path& file) {
    const Parcel& shape = parcel["shape"];
    SofaContent content{file,
                        shape[0],
                        shape[1],
                        shape[2],
                        parcel["attributes"].get<SofaContent::Attributes>(),
                        {},
                        parcel["objection"]};
    for (const auto& item : parcel["variables"].items()) {
        content.variables[item.key()] = {std::vector<float>(item.value()[0].get<std::size_t>()),
                                         item.value()[1].get<SofaContent::Attributes>()};
    }
    return content;
}

/// Calls `read` or `write` until all bytes have passed. False if the other end is gone.
template <typename Call, typename Bytes>
bool passAll(Call call, int pipeEnd, Bytes bytes) {
    while (!bytes.empty()) {
        const ssize_t count = call(pipeEnd, bytes.data(), bytes.size());
        if (count < 0 && errno == EINTR) continue;
        if (count <= 0) return false;
        bytes = bytes.subspan(count);
    }
    return true;
}

/// The child dies quietly, and in time, whatever handlers the program has set.
void confineChild(std::uintmax_t bytes) {
    constexpr std::uintmax_t kLeastBytesPerS = 2'000'000;
    for (const int signal : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGXCPU, SIGALRM, SIGTERM})
        std::signal(signal, SIG_DFL);
    std::signal(SIGXFSZ, SIG_IGN);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);

    const rlim_t seconds = 3 + bytes / kLeastBytesPerS;
    const rlimit time{seconds, seconds};
    const rlimit noDump{};
    setrlimit(RLIMIT_CPU, &time);
    setrlimit(RLIMIT_CORE, &noDump);
    alarm(20 * seconds);  // Waiting for ever uses no processor time.
}

[[noreturn]] void answerParent(int pipeEnd, const Path& file, std::uintmax_t bytes,
                               const IsolatedWork& work) noexcept {
    detachFromProgram(pipeEnd);
    confineChild(bytes);
    SofaContent content;
    Parcel parcel;
    try {
        content = withinMemory(file, work);
        parcel = outlineOf(content);
    } catch (const FileError& error) {
        parcel = std::string(error.what()).erase(0, file.string().size() + std::strlen(": "));
    } catch (const std::exception& error) {
        parcel = error.what();
    }
    const auto send = [&](auto values) {
        if (!passAll(::write, pipeEnd, std::as_bytes(values))) _exit(1);
    };
    const std::vector<std::uint8_t> packed = Parcel::to_cbor(parcel);
    const std::array length{packed.size()};
    send(std::span(length.data(), length.size()));
    send(std::span(packed));
    for (const auto& entry : content.variables) send(std::span(entry.second.values));
    _exit(0);
}

/// A request to the server is this, and then the path. Its code lies where the program's does.
struct ReadingOrder {
    ContentReader read;
    std::uintmax_t bytes;
};

std::optional<ForkServer> readingServer;

class IsolatedChild {
public:
    explicit IsolatedChild(const Path& file) : file_(file) {
        if (pipe(ends_.data()) != 0) throw notStarted();
        for (const int end : ends_) fcntl(end, F_SETFD, FD_CLOEXEC);
    }

    ~IsolatedChild() {
        for (const int end : ends_) close(end);  // This ends a child that is still sending.
        while (id_ > 0 && waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
        }
    }

    bool startAside(const ReadingOrder& order) const {
        const std::string head(reinterpret_cast<const char*>(&order), sizeof order);
        return readingServer && readingServer->ask(ends_[1], head + absolute(file_).string());
    }

    void startHere(std::uintmax_t bytes, const IsolatedWork& work) {
        // Held over the fork, or the child might inherit it from a thread that it does not have.
        std::unique_lock lock = lockHdf5();
        id_ = fork();
        if (id_ < 0) throw notStarted();
        lock.unlock();
        if (id_ == 0) answerParent(ends_[1], file_, bytes, work);
    }

    IsolatedChild(const IsolatedChild&) = delete;
    IsolatedChild& operator=(const IsolatedChild&) = delete;

    /// Nothing if the child died before it had answered in full.
    std::optional<SofaContent> answer() {
        close(std::exchange(ends_[1], -1));
        const auto receive = [this](auto values) {
            return passAll(::read, ends_[0], std::as_writable_bytes(values));
        };
        std::array<std::size_t, 1> length{};
        if (!receive(std::span(length.data(), length.size()))) return std::nullopt;
        std::vector<std::uint8_t> packed(length[0]);
        if (!receive(std::span(packed))) return std::nullopt;

        const Parcel parcel = Parcel::from_cbor(packed, true, false);
        if (parcel.is_string()) throw FileError(file_, parcel.get<std::string>());
        if (!parcel.is_object()) return std::nullopt;
        SofaContent content = contentOutlinedBy(parcel, file_);
        for (auto& entry : content.variables) {
            if (!receive(std::span(entry.second.values))) return std::nullopt;
        }
        return content;
    }

private:
    FileError notStarted() const {
        return {file_, std::string("no process can be started for it: ") + std::strerror(errno)};
    }

    const Path& file_;
    std::array<int, 2> ends_{-1, -1};
    pid_t id_ = -1;
};

}  // namespace

void startReadingAside() {
    readingServer.emplace([](int pipeEnd, const std::string& request) {
        ReadingOrder order{};
        std::memcpy(&order, request.data(), sizeof order);
        const Path file = request.substr(sizeof order);
        answerParent(pipeEnd, file, order.bytes, [&] { return order.read(file); });
    });
}

SofaContent readIsolated(const Path& file, ContentReader read) {
    const std::uintmax_t bytes = std::filesystem::file_size(file);
    IsolatedChild child(file);
    if (!child.startAside({read, bytes})) child.startHere(bytes, [&] { return read(file); });
    if (auto content = child.answer()) return std::move(*content);
    throw FileError(file, "is damaged: the library that reads it crashed, or did not finish");
}

void writeIsolated(const Path& file, std::uintmax_t bytes, const std::function<void()>& write) {
    IsolatedChild child(file);
    child.startHere(bytes, [&] {
        write();
        return SofaContent();
    });
    if (child.answer()) return;
    throw FileError(file,
                    "cannot be written: the library that writes it crashed; is the disk full?");
}

}  // namespace pinna

#else

void pinna::startReadingAside() {}

pinna::SofaContent pinna::readIsolated(const Path& file, ContentReader read) {
    return read(file);
}

void pinna::writeIsolated(const Path&, std::uintmax_t, const std::function<void()>& write) {
    write();
}

#endif
