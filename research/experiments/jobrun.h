#pragma once

#include "research/experiments/jobfolder.h"

namespace tilewright::experiments {

/// Does what is missing of a job, going on from its checkpoint, and records the attempt. If another process
/// has the job, it waits for that first. However often it is stopped or killed, the results come out the
/// same. `log` is told when a part begins. Throws InputError only if the folder cannot be written.
JobStatus runJob(const JobFolder& folder, const Registry& registry, const std::string& device,
                 const ExecutionContext& execution, const std::function<void(const std::string&)>& log);

} // namespace tilewright::experiments
