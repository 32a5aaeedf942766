package sat

import "syscall"

// dieWithParent covers the case that assay itself is killed.
func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }
