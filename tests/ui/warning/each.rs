#![deny(warnings)]

fn main() {
    let _ = tinylinks::tinylinks! {
        fun remove(user, id) { event Removed(user, id) }
        remove(7);
        Ok(1);
        switch "b" { case Draft -> 1 case Published -> 2 };
        switch 1 { case 1 -> 1 case 1 -> 2 _ -> 3 };
        <form action={form([bioo, id, go, tag, size, photo], <p/>)}>
            {1} <input name="bio"/>
            <input name="id" disabled/>
            <input name="go" type="image"/>
            {for (tag <- ["a"]) { <input type="checkbox" name="tag" value={tag}/> }}
            <select name="size" multiple/>
            <input name="photo" type="file"/>
        </form>
    };
    // Only a build that fails has its output compared.
    compile_error!("this is the only error");
}
