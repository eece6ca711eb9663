use crate::Folder;

#[cfg(not(has_page))]
#[test]
fn without_the_page_it_says_how_to_get_it() {
    Folder::with("").run("").ended(2).said("built without the page").said("cargo xtask serve");
}

#[cfg(has_page)]
#[test]
fn the_page_is_served_on_loopback_and_a_taken_port_is_refused() {
    use std::io::{BufRead, BufReader, Read, Write};
    use std::net::{SocketAddr, TcpStream};
    use std::process::{Child, Stdio};

    struct Server(Child);
    impl Drop for Server {
        fn drop(&mut self) {
            self.0.kill().and_then(|()| self.0.wait()).unwrap();
        }
    }

    let folder = Folder::with("");
    let mut server =
        Server(folder.command("--port 0").stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
    let line = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let address: SocketAddr = line.strip_prefix("http://").unwrap().trim_end_matches('/').parse().unwrap();
    assert!(address.ip().is_loopback());

    let _silent = TcpStream::connect(address).unwrap();
    let get = |path: &str| {
        let (mut stream, mut answer) = (TcpStream::connect(address).unwrap(), Vec::new());
        write!(stream, "GET /{path} HTTP/1.1\r\nHost: {address}\r\n\r\n").unwrap();
        stream.read_to_end(&mut answer).unwrap();
        String::from_utf8_lossy(&answer).into_owned()
    };
    let index = get("");
    let code = index.split('"').find_map(|part| part.strip_suffix("page.js")).unwrap();
    for (path, expected) in [
        (String::new(), "Cache-Control: no-cache"),
        (format!("{code}talas_frontend.js"), "text/javascript"),
        (format!("{code}talas_frontend_bg.wasm"), "application/wasm"),
        (format!("{code}talas_wasm_bg.wasm"), "\r\n\r\n\0asm"),
        (format!("{code}tr.ftl"), "immutable"),
        ("part.nc".into(), "404 Not Found"),
    ] {
        assert!(get(&path).contains(expected), "{path}");
    }
    folder.run(&format!("serve --port {}", address.port())).ended(2).said("--port");
    folder.run(&format!("--host 127.0.0.1 --port {}", address.port())).ended(2).said("--port");
    folder.run("--host 127.0.0.1 serve").ended(2).said("--host belongs after");
}
