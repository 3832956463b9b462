// ThreadSanitizer takes every clone() for a fork, and dies when QProcess shares its memory with the
// child. Under it, the child gets a copy instead.
#ifdef __SANITIZE_THREAD__

#include <linux/sched.h>

extern "C" int __interceptor_clone(int (*)(void*), void*, int, void*, int*, void*, int*);

extern "C" int clone(int (*start)(void*), void* stack, int flags, void* argument, int* parentId,
                     void* storage, int* childId) {
    return __interceptor_clone(start, stack, flags & ~CLONE_VM, argument, parentId, storage,
                               childId);
}

#endif
