#pragma once

#include "research/reporter.h"

#include <filesystem>

namespace tilewright::research {

/// Passes on each report as it comes, and keeps the output folder's files up to date.
class Publisher
{
public:
    Publisher(Reporter& reporter, std::filesystem::path folder);

    void publish(const Report& report);
    /// Empty if the reports are only passed on.
    const std::filesystem::path& folder() const { return m_folder; }

private:
    Reporter& m_reporter;
    std::filesystem::path m_folder;
    Report m_all;
};

} // namespace tilewright::research
