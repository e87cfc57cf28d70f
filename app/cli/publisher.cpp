#include "app/cli/publisher.h"

#include "app/cli/console.h"

namespace tilewright::cli {

Publisher::Publisher(const CommonOptions& common) : m_json(common.json), m_folder(common.output)
{
    if (!m_folder.empty())
        createFolder(m_folder);
}

void Publisher::publish(const Report& report)
{
    printResult(m_json ? report.json : report.table);
    m_all = {m_all.table + report.table, m_all.json + report.json};
    if (!m_folder.empty()) {
        writeFile(m_folder / "results.txt", m_all.table);
        writeFile(m_folder / "results.jsonl", m_all.json);
    }
}

} // namespace tilewright::cli
