#include "ui/common/wording.h"

#include "core/craft/hardness.h"
#include "ui/common/qttext.h"

#include <QRegularExpression>

namespace tilewright::ui {

QString compareHardness(const Game& game, const Analysis& before, const Analysis& after)
{
    const double gained = hardnessGained(game, before, after);
    return gained > 0 ? "Harder" : gained < 0 ? "Easier" : "As hard";
}

QString describeChange(const Game& game, const Analysis& before, const Analysis& after)
{
    QStringList parts;
    for (int i = 0; i < game.metricCount(); ++i) {
        const MetricInfo& metric = game.info().metrics[i];
        if (!metric.minor && before.metrics[i] != after.metrics[i])
            parts.insert(i == hardnessMetric(game) ? 0 : parts.size(),
                         qt(metric.title).toLower() +
                             QString(" %1 → %2").arg(before.metrics[i]).arg(after.metrics[i]));
    }
    return compareHardness(game, before, after) + ": " +
           (parts.isEmpty() ? "no figure changes" : parts.join(", "));
}

QString inScreenWords(const Game& game, QString message)
{
    static const QRegularExpression target(R"(\b(\w+)=(-?\d+(?:\.\d+)?)(?:\.\.(-?\d+(?:\.\d+)?))?)");
    for (auto match = target.match(message); match.hasMatch();) {
        QString words = match.captured();
        if (const auto metric = game.findMetric(match.captured(1).toStdString())) {
            words = "“" + qt(game.info().metrics[*metric].title) + "” " + match.captured(2) +
                    (match.hasCaptured(3) ? " to " + match.captured(3) : "");
        }
        message.replace(match.capturedStart(), match.capturedLength(), words);
        match = target.match(message, match.capturedStart() + words.size());
    }
    return message;
}

} // namespace tilewright::ui
