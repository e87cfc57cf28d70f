#include "research/papers/ganreport.h"

#include "core/text.h"
#include "research/evaluation/boardtables.h"

#include <nlohmann/json.hpp>

namespace tilewright::research {
namespace {

using namespace boards;
using Json = nlohmann::ordered_json;
using Kind = BoardSample::Kind;

} // namespace

std::string BoardSample::label() const
{
    return name + (kind == Kind::Raw ? ", raw" : kind == Kind::Decoded ? ", decoded" : "");
}

Report reportBoardTests(std::span<const BoardSample> samples)
{
    Report report;
    std::vector<Json> objects;
    objects.reserve(samples.size());
    for (const BoardSample& sample : samples) {
        objects.push_back(
            {{"paper", "gan"},
             {"sample", sample.name},
             {"kind", std::array{"real", "random", "raw", "decoded"}[static_cast<size_t>(sample.kind)]},
             {"boards", sample.figures.islands.total()}});
    }
    for (const Table& table : testTables()) {
        report.table += fmt::format("{}\n  {:<22}", table.title, "");
        for (const Column& column : table.columns)
            report.table += fmt::format("{:>11}", column.heading);
        for (size_t i = 0; i < samples.size(); ++i) {
            report.table += fmt::format("\n  {:<22}", samples[i].label());
            for (const Column& column : table.columns) {
                const std::optional<double> value = column.value(samples[i].figures);
                objects[i][column.key] = value ? Json(*value) : Json();
                report.table +=
                    value ? fmt::format("{:>11.{}f}", *value, column.decimals) : fmt::format("{:>11}", "-");
            }
        }
        report.table += "\n\n";
    }
    report.table +=
        "By construction: a decoded board has the shape and the counts, no broken piece, and a first tap.\n"
        "The guided network's raw boards have the shape and no broken piece, and lack any tile whose count "
        "is 0.\n"
        "The paper's levels are not public, so its figures are from other data than these.\n";
    for (const Json& object : objects)
        report.json += object.dump() + "\n";
    return report;
}

} // namespace tilewright::research
