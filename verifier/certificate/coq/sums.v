(* CLAIM *)

(** ** Sums in a ring *)

Section Sums.
Context {R : ring} {X Y : Type}.
Implicit Types (xs : list X) (f g : X -> R).

Lemma sum_ext xs f g : (forall x, In x xs -> f x = g x) -> sum xs f = sum xs g.
Proof. induction xs as [|x xs IH]; simpl; intro same; [|rewrite same, IH]; auto. Qed.
Lemma sum_zero xs f : (forall x, In x xs -> f x = zero R) -> sum xs f = zero R.
Proof. induction xs as [|x xs IH]; simpl; intro same; [|rewrite same, IH, add_zero]; auto. Qed.
Lemma sum_app xs more f : sum (xs ++ more) f = sum xs f + sum more f.
Proof. induction xs as [|x xs IH]; simpl; [now rewrite zero_add | rewrite IH; apply add_assoc]. Qed.
Lemma sum_add xs f g : sum xs (fun x => f x + g x) = sum xs f + sum xs g.
Proof.
  induction xs as [|x xs IH]; simpl; [now rewrite add_zero|].
  rewrite IH, <- !add_assoc, (add_swap R (g x)). reflexivity.
Qed.
Lemma sum_scale (c : R) xs f : sum xs (fun x => c * f x) = c * sum xs f.
Proof. induction xs as [|x xs IH]; simpl; [now rewrite mul_zero | now rewrite IH, mul_add]. Qed.
Lemma sum_map (h : Y -> X) ys f : sum (map h ys) f = sum ys (fun y => f (h y)).
Proof. induction ys as [|y ys IH]; simpl; congruence. Qed.
Lemma sum_flat_map (h : Y -> list X) ys f : sum (flat_map h ys) f = sum ys (fun y => sum (h y) f).
Proof. induction ys as [|y ys IH]; simpl; [|rewrite sum_app, IH]; reflexivity. Qed.
Lemma sum_swap xs (ys : list Y) (h : X -> Y -> R) :
  sum ys (fun y => sum xs (fun x => h x y)) = sum xs (fun x => sum ys (fun y => h x y)).
Proof. induction ys as [|y ys IH]; simpl; [now rewrite sum_zero | now rewrite sum_add, IH]. Qed.
End Sums.

Definition scaled (c : Z) (terms : list term) : list term :=
  map (fun t => T (row t) (column t) (c * coefficient t)) terms.
Lemma weight_scaled c terms i k : weight (scaled c terms) i k = (c * weight terms i k)%Z.
Proof. induction terms as [|t terms IH]; simpl; [|fold (scaled c terms); destruct (_ && _)%bool]; lia. Qed.
