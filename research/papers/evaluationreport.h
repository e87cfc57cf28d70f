#pragma once

#include "research/evaluation/protocol.h"
#include "research/reporter.h"

namespace tilewright::research {

/// What every report says about its origin.
struct ReportContext
{
    const Game& game;
    std::string method;
    Size size;
    std::uint64_t seed = 0;
};

Report report(const ReportContext& context, const QualityResult& result, bool raw);
Report report(const ReportContext& context, const ControlResult& result, bool raw);
Report report(const ReportContext& context, const LockResult& result, LockPattern pattern);

} // namespace tilewright::research
