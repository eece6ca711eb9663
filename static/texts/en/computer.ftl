## The page on this computer

computer = This computer
    .install = Install as an app
    .update = Update now
    .clear = Clear this computer…
    .clear-question = Delete all programs, machines, exercises and lesson progress that Talaş keeps in this browser? Other Talaş tabs are cleared too. This cannot be undone: export first what you want to keep.
    .cleared = All that Talaş kept in this browser has been deleted. Files in the Downloads folder are still there.
    .not-cleared = The browser did not let everything be deleted. Clear this site's data in the browser's settings.
    .connected = A real machine is connected, in this tab or another. Disconnect it first.
    .not-fetched = A part of the page could not be fetched. Check the connection and try again, or reload the page.
offline =
    .insecure = Offline use, installing and USB need an https address, or localhost.
    .fetching = Fetching the page for use offline…
    .ready = The page works offline here.
    .outdated = A new version of Talaş is ready. Updating reloads the page and keeps your work.
    .failed = This browser has not kept the page for use offline. It tries again at the next visit.
