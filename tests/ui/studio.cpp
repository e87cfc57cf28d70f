#include "tests/ui/studio.h"

#include "core/formats/rows.h"
#include "core/text.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QProgressDialog>
#include <QSettings>

namespace tilewright::tests {
namespace {

/// QTest::mouseMove moves the real pointer, which not every platform can.
void sendMove(QWidget& widget, QPoint point, Qt::MouseButtons buttons, Qt::KeyboardModifiers modifiers)
{
    QMouseEvent move(QEvent::MouseMove, point, widget.mapToGlobal(point), Qt::NoButton, buttons, modifiers);
    QApplication::sendEvent(&widget, &move);
}

} // namespace

FreshHome::FreshHome()
{
    qputenv("XDG_DATA_HOME", path("data").c_str());
    qputenv("XDG_CONFIG_HOME", path("config").c_str());
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, path("config").c_str());
    QCoreApplication::setApplicationName("tilewright");
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    ui::chooseTheme(ui::Theme::Light);
}

Studio::Studio(const char* game, std::string_view rows)
{
    const Game& rules = gameNamed(game);
    if (rows.empty())
        document().reset(ui::sampleProject(rules), {});
    else
        document().reset({&rules, {{"Test", Sketch(levelOf(rules, rows))}}}, {});
    m_window.resize(1366, 730);
    m_window.show();
    activate();
}

void Studio::drop(const std::filesystem::path& file)
{
    // The event takes only whole points in Qt 6.4, and only others in Qt 6.12.
    using Point =
        std::conditional_t<std::is_constructible_v<QDragEnterEvent, QPointF, Qt::DropActions, QMimeData*,
                                                   Qt::MouseButtons, Qt::KeyboardModifiers>,
                           QPointF, QPoint>;
    QMimeData files;
    files.setUrls({QUrl::fromLocalFile(file.c_str())});
    QDragEnterEvent enter(Point(300, 300), Qt::CopyAction, &files, Qt::LeftButton, {});
    QDropEvent release(QPointF(300, 300), Qt::CopyAction, &files, Qt::LeftButton, {});
    QApplication::sendEvent(&m_window, &enter);
    QApplication::sendEvent(&m_window, &release);
}

void Studio::activate()
{
    m_window.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&m_window));
}

std::string Studio::rows()
{
    return textOf(document().game(), document().sketch().level);
}

std::string Studio::locks()
{
    return join(lockRows(document().sketch().locks), "|");
}

QString Studio::text(const char* label)
{
    return find<QLabel>(label).text();
}

bool Studio::waitForText(const char* label, const QString& part)
{
    const bool shown = QTest::qWaitFor([&] { return text(label).contains(part); }, patienceMilliseconds);
    if (!shown)
        qWarning() << label << "says" << text(label);
    return shown;
}

bool Studio::waitForSuggestions()
{
    return waitForText("suggestionStatus", "12 playable levels");
}

void Studio::press(const QString& keys)
{
    for (const QString& each : keys.split(' ')) {
        const QKeyCombination key = QKeySequence(each)[0];
        QWidget* focused = QApplication::focusWidget();
        QTest::keyClick(focused != nullptr ? focused : &m_window, key.key(), key.keyboardModifiers());
    }
}

void Studio::click(const char* button)
{
    auto& widget = find<QAbstractButton>(button);
    QVERIFY2(widget.isVisible() && widget.isEnabled(), button);
    QTest::mouseClick(&widget, Qt::LeftButton, {}, {8, widget.height() / 2});
}

void Studio::click(Cell cell, Qt::MouseButton button)
{
    QTest::mouseClick(&canvas(), button, {}, canvas().centreOf(cell));
}

void Studio::drag(const std::vector<Cell>& path, Qt::KeyboardModifiers modifiers)
{
    QTest::mousePress(&canvas(), Qt::LeftButton, modifiers, canvas().centreOf(path.front()));
    for (const Cell cell : path)
        sendMove(canvas(), canvas().centreOf(cell), Qt::LeftButton, modifiers);
    QTest::mouseRelease(&canvas(), Qt::LeftButton, modifiers, canvas().centreOf(path.back()));
}

void Studio::hoverCard(ui::Gallery& gallery, int index)
{
    sendMove(*gallery.viewport(), gallery.visualItemRect(gallery.item(index)).center(), Qt::NoButton, {});
}

void Studio::clickCard(ui::Gallery& gallery, int index)
{
    QTest::mouseClick(gallery.viewport(), Qt::LeftButton, {},
                      gallery.visualItemRect(gallery.item(index)).center());
}

void Studio::choose(const char* box, int index)
{
    auto& widget = find<QComboBox>(box);
    for (int steps = std::abs(index - widget.currentIndex()); steps > 0; --steps)
        QTest::keyClick(&widget, index > widget.currentIndex() ? Qt::Key_Down : Qt::Key_Up);
}

void Studio::withDialogs(const std::function<void()>& action, std::vector<Answer> answers)
{
    size_t opened = 0;
    QTimer watcher;
    watcher.callOnTimeout([&] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (dialog == nullptr || qobject_cast<QProgressDialog*>(dialog) != nullptr)
            return;
        if (opened < answers.size())
            answers[opened](*dialog);
        ++opened;
        if (dialog->isVisible())
            dialog->reject();
    });
    watcher.start(5);
    action();
    QCOMPARE(opened, answers.size());
    if (m_window.isVisible())
        activate();
}

Studio::Answer Studio::pressButton(const QString& text, const QString& expectedMessage)
{
    return [=](QWidget& dialog) {
        if (const auto* box = qobject_cast<QMessageBox*>(&dialog))
            VERIFY_CONTAINS(box->text().toStdString(), expectedMessage.toStdString());
        for (QAbstractButton* button : dialog.findChildren<QAbstractButton*>()) {
            if (button->text() == text)
                return QTest::mouseClick(button, Qt::LeftButton);
        }
        QFAIL(qPrintable("no button says " + text));
    };
}

Studio::Answer Studio::chooseFile(const std::filesystem::path& path)
{
    return [=](QWidget& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        QVERIFY(name != nullptr);
        name->setText(ui::qt(path.string()));
        static_cast<QDialog&>(dialog).accept();
    };
}

} // namespace tilewright::tests
