#include "core/training.h"

namespace tilewright {

void TrainingTask::requireFreeFolder() const
{
    std::error_code missing;
    for (const auto& path : {checkpointPath(), modelPath(), folder / scriptFileName}) {
        if (!overwrite && std::filesystem::exists(path, missing))
            throw InputError(
                "{} exists already: resume that training, overwrite it, or choose another folder",
                path.string());
    }
}

void TrainingTask::requireCheckpoint() const
{
    std::error_code missing;
    if (!std::filesystem::exists(checkpointPath(), missing))
        throw InputError("{}: there is no checkpoint to resume from", folder.string());
}

} // namespace tilewright
