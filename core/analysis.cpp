#include "core/analysis.h"

#include "core/error.h"
#include "core/text.h"

namespace tilewright {

std::string_view toString(Verdict verdict)
{
    switch (verdict) {
    case Verdict::Playable:
        return "playable";
    case Verdict::Unplayable:
        return "unplayable";
    case Verdict::Unknown:
        break;
    }
    return "unknown";
}

Budget Budget::parse(std::string_view text)
{
    if (text == "quick")
        return quick();
    if (text == "normal")
        return normal();
    if (text == "deep")
        return deep();
    // Solvers index their nodes with 32 bits.
    constexpr std::int64_t mostNodes = 1'000'000'000;
    const auto nodes = parseNumber<std::int64_t>(text);
    if (!nodes || *nodes < 1 || *nodes > mostNodes) {
        throw InputError("budget \"{}\": expected quick, normal, deep or a number of nodes from 1 to {}",
                         text, mostNodes);
    }
    return {*nodes, *nodes >= normal().nodes};
}

Analysis Analysis::unplayable(std::string reason, std::vector<Cell> faults, int defects)
{
    return {.verdict = Verdict::Unplayable,
            .reason = std::move(reason),
            .faults = std::move(faults),
            .defects = defects};
}

} // namespace tilewright
