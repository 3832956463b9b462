#include "core/signal/long_convolver.h"

#include <algorithm>

namespace pinna {

LongConvolver::LongConvolver(std::span<const float> taps, std::size_t blockFrames)
    : sum_(fft_.spectrumFloats()), output_(kPartFrames) {
    const auto head = taps.first(std::min(taps.size(), kHeadFrames));
    head_ = ConvolverPlan(head.size(), blockFrames).makeConvolver(head);
    const auto tail = taps.subspan(head.size());
    if (tail.empty()) return;
    ConvolverPlan(tail.size(), kPartFrames, ConvolverPlan::Method::Fft).appendForm(tail, tail_);
    pastInputs_.resize(tail_.size());
    parts_ = tail_.size() / sum_.size();
}

void LongConvolver::process(std::span<const float> in, ConvolutionBus& bus) noexcept {
    std::ranges::copy(in, head_->nextInput().begin());
    head_->process(bus);
    if (parts_ == 0) return;

    kernels::addRamped(&output_[usedOfPart_], {}, bus.samples());
    std::ranges::copy(in, filling_.begin() + usedOfPart_);
    workOnTail(in.size());
    if (usedOfPart_ < kPartFrames) return;

    std::ranges::copy(fft_.inverse(sum_.data()).last(kPartFrames), output_.begin());
    std::ranges::fill(sum_, 0.0F);
    newest_ = (newest_ + parts_ - 1) % parts_;
    fft_.forward(input_.all(), &pastInputs_[newest_ * sum_.size()]);
    filling_ = input_.advance();
    usedOfPart_ = 0;
}

void LongConvolver::workOnTail(std::size_t blockFrames) noexcept {
    const std::size_t first = parts_ * usedOfPart_ / kPartFrames;
    usedOfPart_ += blockFrames;
    for (std::size_t part = first; part < parts_ * usedOfPart_ / kPartFrames; ++part) {
        kernels::multiplyAddSpectra(&pastInputs_[(newest_ + part) % parts_ * sum_.size()],
                                    &tail_[part * sum_.size()], sum_);
    }
}

}  // namespace pinna
