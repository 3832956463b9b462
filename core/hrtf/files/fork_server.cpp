#include "core/hrtf/files/fork_server.h"

#if __has_include(<sys/wait.h>)

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

namespace pinna {
namespace {

constexpr std::size_t kLongestRequest = 8192;

/// A message on a local socket: text, and one descriptor beside it.
struct Envelope {
    explicit Envelope(std::string& text) : piece{text.data(), text.size()} {
        message.msg_iov = &piece;
        message.msg_iovlen = 1;
        message.msg_control = control.data();
        message.msg_controllen = control.size();
    }

    iovec piece;
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
    msghdr message{};
};

[[noreturn]] void serveRequests(int socket, const ForkServer::Serve& serve) noexcept {
    detachFromProgram(socket);
    std::signal(SIGCHLD, SIG_IGN);  // So that children need not be waited for.
    while (true) {
        std::string request(kLongestRequest, '\0');
        Envelope envelope(request);
        const ssize_t length = recvmsg(socket, &envelope.message, 0);
        if (length < 0 && errno == EINTR) continue;
        const cmsghdr* const header = CMSG_FIRSTHDR(&envelope.message);
        if (length <= 0 || !header) _exit(0);
        int descriptor = -1;
        std::memcpy(&descriptor, CMSG_DATA(header), sizeof descriptor);
        if (fork() == 0) {
            serve(descriptor, request.substr(0, length));
            _exit(0);
        }
        close(descriptor);
    }
}

}  // namespace

void detachFromProgram(int keptDescriptor) {
    constexpr int kDescriptors = 4096;
    for (int descriptor = 0; descriptor < kDescriptors; ++descriptor) {
        if (descriptor != keptDescriptor) close(descriptor);
    }
    for (int stream = 0; stream <= STDERR_FILENO; ++stream) open("/dev/null", O_RDWR);
    std::atexit([] { _exit(1); });
    std::signal(SIGINT, SIG_IGN);
}

ForkServer::ForkServer(const Serve& serve) {
    std::array ends{-1, -1};
    if (socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends.data()) != 0) return;
    if (fork() == 0) serveRequests(ends[1], serve);
    close(ends[1]);
    socket_ = ends[0];
    fcntl(socket_, F_SETFD, FD_CLOEXEC);
}

ForkServer::~ForkServer() {
    close(socket_);
}

bool ForkServer::ask(int descriptor, std::string request) const {
    Envelope envelope(request);
    cmsghdr* const header = CMSG_FIRSTHDR(&envelope.message);
    header->cmsg_level = SOL_SOCKET;
    header->cmsg_type = SCM_RIGHTS;
    header->cmsg_len = CMSG_LEN(sizeof descriptor);
    std::memcpy(CMSG_DATA(header), &descriptor, sizeof descriptor);
    return request.size() <= kLongestRequest &&
           sendmsg(socket_, &envelope.message, MSG_NOSIGNAL) > 0;
}

}  // namespace pinna

#endif
