#pragma once

#include "core/evaluation/protocol.h"

namespace tilewright::cli {

/// One measurement, both as lines of a table and as a line of JSON.
struct Report
{
    std::string table;
    std::string json;
};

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

} // namespace tilewright::cli
