#include "tests/ui/studio.h"

#include <QAction>
#include <QDir>
#include <QTextBlock>
#include <QTextBrowser>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

std::vector<QTextFragment> fragmentsOf(const QTextBrowser& view)
{
    std::vector<QTextFragment> fragments;
    for (QTextBlock block = view.document()->begin(); block.isValid(); block = block.next()) {
        for (auto part = block.begin(); !part.atEnd(); ++part)
            fragments.push_back(part.fragment());
    }
    return fragments;
}

/// Near its start, since the text may go on in the next line.
QTextCursor cursorIn(const QTextBrowser& view, const QString& text)
{
    QTextCursor cursor = view.document()->find(text, 0, QTextDocument::FindCaseSensitively);
    cursor.setPosition(cursor.selectionStart() + 2);
    return cursor;
}

void clickText(QTextBrowser& view, const QString& text)
{
    const QTextCursor cursor = cursorIn(view, text);
    view.setTextCursor(cursor);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.cursorRect(cursor).center());
}

QUrl pageIn(const QTextBrowser& view)
{
    return view.document()->baseUrl();
}

QString firstLineInView(const QTextBrowser& view)
{
    return view.cursorForPosition({30, 10}).block().text();
}

} // namespace

class HelpTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void aLinkLeadsToItsHeadingAndBackReturns()
    {
        Studio studio;
        studio.press("F1");
        auto& view = studio.find<QTextBrowser>("manualView");
        QVERIFY(QTest::qWaitForWindowExposed(view.window()));
        clickText(view, "what each becomes");
        QCOMPARE(pageIn(view).fileName(), "formats.md");
        QCOMPARE(firstLineInView(view), "Mapping tiles");
        studio.click("manualBack");
        QCOMPARE(pageIn(view).fileName(), "studio.md");
        QVERIFY(view.viewport()->rect().intersects(view.cursorRect(cursorIn(view, "what each becomes"))));
        studio.click("manualContents");
        clickText(view, "Adding a game or a method");
        QCOMPARE(pageIn(view).fileName(), "extending.md");

        studio.find<QAction>("tutorial").trigger();
        QCOMPARE(pageIn(view).fileName(), "tutorial.md");
        QCOMPARE(studio.window().findChildren<QTextBrowser*>().size(), 1);
    }

    void everyLinkAndPictureOfTheManualIsThere()
    {
        Studio studio;
        studio.press("F1");
        auto& view = studio.find<QTextBrowser>("manualView");
        const QUrl start = pageIn(view);
        QStringList pages = QDir(start.adjusted(QUrl::RemoveFilename).toLocalFile()).entryList({"*.md"});
        QSet<QUrl> headings;
        QList<QUrl> targets;
        for (const QString& page : pages << "../README.md") {
            emit view.anchorClicked(start.resolved(page));
            for (const QTextFragment& fragment : fragmentsOf(view)) {
                const QTextCharFormat format = fragment.charFormat();
                for (const QString& name : format.anchorNames())
                    headings << pageIn(view).resolved("#" + name);
                if (const QString target = format.anchorHref() + format.toImageFormat().name();
                    !target.isEmpty())
                    targets << pageIn(view).resolved(target);
            }
        }
        targets.removeIf([](const QUrl& target) { return !target.isLocalFile(); });
        QCOMPARE_GT(targets.size(), 50);
        targets.removeIf([&headings](const QUrl& target) {
            return target.hasFragment() ? headings.contains(target) : QFile::exists(target.toLocalFile());
        });
        QCOMPARE(QUrl::toStringList(targets).join(' '), "");
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(HelpTest)
#include "helptest.moc"
