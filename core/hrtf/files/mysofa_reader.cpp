#include <memory>

#include <fmt/core.h>
#include <mysofa.h>

#include "core/hrtf/files/sofa_content.h"
#include "core/io/text.h"

namespace pinna {
namespace {

SofaContent::Attributes attributesOf(const MYSOFA_ATTRIBUTE* attribute) {
    SofaContent::Attributes attributes;
    for (; attribute; attribute = attribute->next) {
        if (attribute->name && attribute->value) {
            attributes[decodeText(attribute->name)] = decodeText(attribute->value);
        }
    }
    return attributes;
}

}  // namespace

SofaContent readWithMysofa(const Path& file) {
    int code = MYSOFA_OK;
    const std::unique_ptr<MYSOFA_HRTF, decltype(&mysofa_free)> sofa(
        mysofa_load(file.string().c_str(), &code), mysofa_free);
    if (!sofa || code != MYSOFA_OK) {
        throw FileError(file, fmt::format("is cut short, damaged, or stored in a way that "
                                          "libmysofa cannot read (its error {})",
                                          code));
    }

    SofaContent content{file, sofa->M, sofa->R, sofa->N, attributesOf(sofa->attributes)};
    const auto add = [&](const char* name, const MYSOFA_ARRAY& array) {
        if (!array.values) return;
        content.variables[name] = {{array.values, array.values + array.elements},
                                   attributesOf(array.attributes)};
    };
    add("ListenerPosition", sofa->ListenerPosition);
    add("ListenerView", sofa->ListenerView);
    add("ListenerUp", sofa->ListenerUp);
    add("SourcePosition", sofa->SourcePosition);
    add("Data.IR", sofa->DataIR);
    add("Data.SamplingRate", sofa->DataSamplingRate);
    add("Data.Delay", sofa->DataDelay);
    if (!sofa->DataDelay.values) {
        content.mysofaObjection = "it crashes without Data.Delay";
    } else if (const int verdict = mysofa_check(sofa.get()); verdict != MYSOFA_OK) {
        content.mysofaObjection =
            fmt::format("its check of the convention fails with error {}", verdict);
    }
    return content;
}

}  // namespace pinna
