#pragma once

#if defined(__SSE__) || defined(_M_X64)
#include <xmmintrin.h>
#endif

namespace pinna {

/// While it lives, this thread takes denormal numbers for zero. Fading sound is full of them,
/// and they cost x86 processors a hundred cycles each.
class FlushDenormals {
#if defined(__SSE__) || defined(_M_X64)
public:
    FlushDenormals() noexcept { _mm_setcsr(saved_ | kFlushResults | kFlushOperands); }
    ~FlushDenormals() { _mm_setcsr(saved_); }
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;

private:
    static constexpr unsigned kFlushResults = 0x8000;
    static constexpr unsigned kFlushOperands = 0x0040;

    unsigned saved_ = _mm_getcsr();
#endif
};

}  // namespace pinna
