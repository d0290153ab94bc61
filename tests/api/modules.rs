//! An API whose routes, types and guards are in different modules.

use tinylinks::tinylinks;

mod types {
    use std::net::Ipv6Addr;

    #[derive(tinylinks::Data)]
    pub struct Port(pub u16);

    #[derive(tinylinks::Data)]
    pub struct Host {
        pub address: Ipv6Addr,
        pub ports: Vec<Port>,
    }

    tinylinks::module! { hosts {
        extern type Ipv6Addr;
        use {Host, Port};
        extern fun described(host: Host) -> string { format!("[{}]:{}", host.address, host.ports[0].0) }
    } }
}

mod routes {
    tinylinks::module! { routes {
        #[route(POST, "/hosts")]
        fun add(#[json] hosts: [Host]) { reply(201, json((hosts, map(described, hosts)))) }
    } }
}

#[test]
fn a_body_may_have_the_types_of_another_module() {
    let site = tinylinks! { use types::hosts; use routes::routes; };
    let send = |json| site.visit(&format!("POST /hosts [{json}]")).unwrap();
    assert_eq!(
        send(r#"{"address":"0::1","ports":[80]}"#).to_string(),
        r#"201 [[{"address":"::1","ports":[80]}],["[::1]:80"]]"#,
    );
    assert!(
        send(r#"{"address":"a","ports":[]}"#).refusal().unwrap().starts_with("`hosts[0].address`")
    );
    assert!(
        send(r#"{"address":"::","ports":[65536]}"#)
            .refusal()
            .unwrap()
            .starts_with("`hosts[0].ports[0]`")
    );
}

mod older {
    tinylinks::module! { older {
        extern fun here() -> string { "own".to_owned() }
        fun header(title) { <h1>{title}</h1> }
        fun reply(text) { <p>{text}</p> }
    } }
}

#[test]
fn a_program_that_already_has_these_names_keeps_them() {
    let site = tinylinks! {
        #![allow(hidden_built_in)]
        use older::older;
        fun json(text) { text ++ "!" }
        #[route("/")] fun index() { <>{header(here())} {reply(json("a"))}</> }
    };
    assert_eq!(site.run().unwrap().to_string(), "<h1>own</h1><p>a!</p>");
}
