#pragma once

#include "app/cli/evaluationreport.h"
#include "app/cli/options.h"

namespace tilewright::cli {

/// Prints each report as it comes, and keeps the output folder's files up to date.
class Publisher
{
public:
    explicit Publisher(const CommonOptions& common);

    void publish(const Report& report);
    /// Empty if the reports are only printed.
    const std::filesystem::path& folder() const { return m_folder; }

private:
    bool m_json;
    std::filesystem::path m_folder;
    Report m_all;
};

} // namespace tilewright::cli
