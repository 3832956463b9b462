#include "core/hrtf/prepared_set.h"

#include "core/base/memory.h"

namespace pinna {

PreparedSet PreparedSet::of(std::shared_ptr<const HrtfSet> set, Quality quality, double sampleRate,
                            Warnings& warnings, const Progress& progress) {
    const FilterFormat format = formatFor(*set, quality, sampleRate, warnings);
    const auto prepare = [&] { return std::make_shared<HrtfFilters>(*set, format, progress); };
    auto filters = blaming(set->file, [&] { return withinMemory(set->file, prepare); });
    std::vector<Finding> health = checkHealth(*set);
    warnOf(health, Finding::Grade::Fault, set->file, warnings);
    return {std::move(set), std::move(filters), std::move(health)};
}

}  // namespace pinna
