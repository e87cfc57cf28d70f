#pragma once

// The names that release 0.1 had for what has been renamed since. Define TILEWRIGHT_NO_OLD_NAMES to go
// without.
#ifndef TILEWRIGHT_NO_OLD_NAMES

namespace tilewright {

using Gist = struct RuleSummary;
using Job = struct ExecutionContext;
using Order = struct SampleRequest;
using Pace = struct Batching;
using Reach = struct MetricRanges;
using Workers = class ThreadPool;
using Allowance = struct WorkLimit;
using RoomOrder = struct RoomRequest;
using Scatter = struct MeanAndDeviation;
using SlotWish = struct SlotConstraint;

namespace cvae {
using Lessons = class Dataset;
} // namespace cvae

namespace defined {
using Errand = struct SearchOptions;
using Findings = struct SearchResult;
} // namespace defined

namespace experiments {
using Measuring = class JobEvaluator;
} // namespace experiments

namespace gan {
using Lessons = class Dataset;
} // namespace gan

namespace neural {
using Blueprint = struct NetworkSpec;
} // namespace neural

namespace rooms {
using Errand = struct PathRequest;
} // namespace rooms

namespace sturgeon {
using CountWish = struct CountConstraint;
} // namespace sturgeon

namespace trp {
using Logbook = class PlayLogCache;
using Spread = struct Distribution;
} // namespace trp

} // namespace tilewright

#endif
