#include "research/papers/publisher.h"

#include "core/io/files.h"

namespace tilewright::research {

Publisher::Publisher(Reporter& reporter, std::filesystem::path folder)
    : m_reporter(reporter)
    , m_folder(std::move(folder))
{
    if (!m_folder.empty())
        createFolder(m_folder);
}

void Publisher::publish(const Report& report)
{
    m_reporter.result(report);
    m_all = {m_all.table + report.table, m_all.json + report.json};
    if (!m_folder.empty()) {
        writeFile(m_folder / "results.txt", m_all.table);
        writeFile(m_folder / "results.jsonl", m_all.json);
    }
}

} // namespace tilewright::research
